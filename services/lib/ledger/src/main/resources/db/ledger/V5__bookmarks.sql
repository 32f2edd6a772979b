-- How far this ledger has checked itself against each party's openings.
CREATE TABLE bookmarks (
    party    TEXT PRIMARY KEY,
    sequence BIGINT NOT NULL,
    nonce    TEXT NOT NULL
);

-- Attempts that a party listed and could not prove.
CREATE TABLE unproven (attempt TEXT PRIMARY KEY);
