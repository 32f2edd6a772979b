-- Every migration runs on SQLite and on PostgreSQL. Decimals are text, which keeps them exact in both.

-- One row, which says whose ledger this is. Every transaction locks this table first.
CREATE TABLE ledger (owner TEXT NOT NULL);
INSERT INTO ledger (owner) VALUES ('');

CREATE TABLE budgets (
    dataset       TEXT PRIMARY KEY,
    composition   TEXT NOT NULL,
    epsilon       TEXT NOT NULL,
    delta         TEXT NOT NULL,
    spent_epsilon TEXT NOT NULL,
    spent_delta   TEXT NOT NULL
);

CREATE TABLE history (
    sequence BIGINT PRIMARY KEY,
    dataset  TEXT NOT NULL,
    entry    TEXT NOT NULL,
    hash     TEXT NOT NULL
);
CREATE INDEX history_by_dataset ON history (dataset, sequence);
