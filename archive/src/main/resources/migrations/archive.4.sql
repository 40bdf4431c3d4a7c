-- The dispositions that name an outcome or a reference. A disposition never leaves its record.
-- "search_text" is both in lower case.

CREATE TABLE disposition_outcomes (
  record_no BIGINT NOT NULL,
  entry_id ${text} NOT NULL,
  outcome ${text},
  reference ${text},
  search_text ${text} NOT NULL,
  PRIMARY KEY (record_no, entry_id)
);

-- Catalog data that came after a record was decided, and that the record has not taken in.

CREATE TABLE pending_catalog (
  record_no BIGINT PRIMARY KEY,
  message ${bytes} NOT NULL
);
