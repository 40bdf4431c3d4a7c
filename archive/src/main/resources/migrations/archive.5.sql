-- Messages that were left out of the ledger and the internal topics.
CREATE TABLE set_aside (
  topic ${text} NOT NULL,
  part INTEGER NOT NULL,
  at_offset BIGINT NOT NULL,
  set_aside_at BIGINT NOT NULL,
  reason ${text} NOT NULL,
  value ${text} NOT NULL,
  PRIMARY KEY (topic, part, at_offset)
);
CREATE INDEX set_aside_by_time ON set_aside (set_aside_at, part, at_offset, topic);

-- The records, equipment and catalog whose rules have failed, until a retry succeeds.
CREATE TABLE parked (route ${text} PRIMARY KEY, parked_at BIGINT NOT NULL, message ${bytes} NOT NULL);
