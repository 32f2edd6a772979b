-- Every migration runs on SQLite and on PostgreSQL. Decimals are text, which keeps them exact in both.

-- One row, which says whose ledger this is. Every transaction locks this table first.
CREATE TABLE ledger (owner TEXT NOT NULL);
INSERT INTO ledger (owner) VALUES ('');

-- Each budget as it stood at its first charge.
CREATE TABLE budgets (
    dataset     TEXT PRIMARY KEY,
    composition TEXT NOT NULL,
    epsilon     TEXT NOT NULL,
    delta       TEXT NOT NULL
);

-- The sums of the history's charges, less its refunds. The analyst '' stands for all of them.
CREATE TABLE spending (
    dataset       TEXT NOT NULL,
    analyst       TEXT NOT NULL,
    epsilon       TEXT NOT NULL,
    delta         TEXT NOT NULL,
    rho           TEXT NOT NULL,
    sampler_delta TEXT NOT NULL,
    PRIMARY KEY (dataset, analyst)
);

CREATE TABLE history (
    sequence BIGINT PRIMARY KEY,
    dataset  TEXT NOT NULL,
    attempt  TEXT NOT NULL,
    event    TEXT NOT NULL,
    entry    TEXT NOT NULL,  -- the JSON text that is hashed
    hash     TEXT NOT NULL,
    UNIQUE (attempt, event)
);
CREATE INDEX history_by_dataset ON history (dataset, sequence);
