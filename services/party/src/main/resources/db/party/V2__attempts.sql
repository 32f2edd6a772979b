-- Every attempt at a run that this party has heard of. Rows are never deleted: they are what stops a second draw.
CREATE TABLE attempts (
    attempt TEXT PRIMARY KEY,
    state   TEXT NOT NULL,
    run_key TEXT,
    request TEXT,  -- as the gateway signed it
    report  TEXT,  -- the signed receipt, or the problem
    answer  BYTEA  -- gzip of the JSON answer
);

-- A run has at most one attempt that stands charged.
CREATE UNIQUE INDEX attempts_charged ON attempts (run_key) WHERE state NOT IN ('DECLINED', 'REFUNDED');
