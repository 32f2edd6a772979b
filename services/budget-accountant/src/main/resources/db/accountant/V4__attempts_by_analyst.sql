-- Lets an analyst page through their own runs without a scan of everyone's.
ALTER TABLE attempts ADD COLUMN analyst TEXT NOT NULL DEFAULT '';
CREATE INDEX attempts_by_analyst ON attempts (analyst, reserved_at, attempt);
