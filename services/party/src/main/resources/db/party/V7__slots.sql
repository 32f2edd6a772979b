-- The secret limit on each dataset's rows. It is drawn once, since each draw tells a little of their number.
CREATE TABLE row_pins (
    dataset   TEXT PRIMARY KEY,
    row_limit BIGINT NOT NULL
);

-- How far overruns have stretched each dataset's slots. A restart must not give an analyst the same overruns again.
CREATE TABLE slot_stretches (
    dataset       TEXT NOT NULL,
    heavy         BOOLEAN NOT NULL,
    multiple      DOUBLE PRECISION NOT NULL,
    longest_nanos BIGINT NOT NULL,
    until_millis  BIGINT NOT NULL,
    PRIMARY KEY (dataset, heavy)
);
