CREATE TABLE live_sources (
  source_id ${text} PRIMARY KEY,
  known ${text} NOT NULL
);
CREATE TABLE source_outages (
  source_id ${text} NOT NULL,
  name ${text} NOT NULL,
  site ${text},
  began_at BIGINT NOT NULL,
  ended_at BIGINT NOT NULL,
  cause ${text} NOT NULL,
  PRIMARY KEY (source_id, began_at)
);
CREATE INDEX source_outages_by_end ON source_outages (ended_at);
