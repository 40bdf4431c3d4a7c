-- The review of each record's newest version that anyone asked for. Any row can be made again.
-- "review" is its JSON in the form that "format" numbers, compressed with gzip.

CREATE TABLE reviews (
  record_key ${text} PRIMARY KEY,
  version INTEGER NOT NULL,
  hash ${text} NOT NULL,
  format INTEGER NOT NULL,
  findings INTEGER NOT NULL,
  open_findings INTEGER NOT NULL,
  open_critical INTEGER NOT NULL,
  reviewed INTEGER NOT NULL,
  checked_at BIGINT NOT NULL,
  review ${bytes} NOT NULL
);
CREATE INDEX reviews_by_hash ON reviews (hash);
