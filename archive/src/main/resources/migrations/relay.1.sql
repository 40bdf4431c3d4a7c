-- How far the outbox has been relayed. Kafka forgets the place of an idle consumer group, and the
-- ledger cannot give it again, so a rebuild spares this table.
CREATE TABLE relay_offsets (
  ledger ${text} NOT NULL,
  part INTEGER NOT NULL,
  next_offset BIGINT NOT NULL,
  PRIMARY KEY (ledger, part)
);
