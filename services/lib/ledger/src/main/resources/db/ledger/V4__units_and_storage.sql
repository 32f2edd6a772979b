-- The privacy unit as it stood at the first charge, as JSON. NULL until a service has read it from the dataset file.
ALTER TABLE budgets ADD COLUMN unit TEXT;

-- The bytes that each analyst's runs take here. Runs from before this table are not counted.
CREATE TABLE stored (
    analyst TEXT PRIMARY KEY,
    bytes   BIGINT NOT NULL
);

-- The attempts for whose answers `stored` still counts the room that was set aside.
CREATE TABLE awaited_answers (attempt TEXT PRIMARY KEY);
