-- Every attempt that was charged, with its outcome. Rows are never deleted: an id keeps its answer for ever.
CREATE TABLE attempts (
    attempt     TEXT PRIMARY KEY,
    run_key     TEXT NOT NULL,
    analyst     TEXT NOT NULL,
    ordinal     INTEGER NOT NULL,  -- from 1, among the attempts of its run
    state       TEXT NOT NULL,
    settled     INTEGER NOT NULL,  -- 1 once there is nothing more to ask or tell the parties
    reserved_at BIGINT NOT NULL,   -- times are milliseconds since 1970
    deadline    BIGINT NOT NULL,
    request     TEXT NOT NULL,     -- as the gateway signed it
    problem     TEXT,
    refund      TEXT,              -- every party's waiver
    result      BYTEA,             -- gzip of the JSON result
    UNIQUE (run_key, ordinal)
);

CREATE INDEX attempts_unsettled ON attempts (deadline) WHERE settled = 0;
CREATE INDEX attempts_by_analyst ON attempts (analyst, reserved_at, attempt);
