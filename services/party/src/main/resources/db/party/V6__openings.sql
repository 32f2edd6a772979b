-- The attempts that can never be refunded, in the order in which this ledger learnt that.
CREATE TABLE openings (
    sequence BIGINT PRIMARY KEY,
    attempt  TEXT NOT NULL,
    nonce    TEXT NOT NULL  -- tells this row from one that gets its sequence after a restore
);

-- An attempt without a request only repeats another's answer.
INSERT INTO openings (sequence, attempt, nonce)
SELECT ROW_NUMBER() OVER (ORDER BY attempt), attempt, attempt FROM attempts
WHERE state IN ('OPENING', 'ANSWERED') AND request IS NOT NULL;
