-- What uploads showed of the units' batch, state and phase tags. "unit_key" stands for site and equipment.
CREATE TABLE control_values (
  unit_key ${text} NOT NULL,
  role ${text} NOT NULL,
  first_at BIGINT NOT NULL,
  value_key ${text} NOT NULL,
  last_at BIGINT NOT NULL,
  value ${text} NOT NULL,
  quality ${text},
  upload ${text} NOT NULL,
  PRIMARY KEY (unit_key, role, first_at, value_key)
);

-- Each upload, with what it brought to records and to equipment. A reading counts as one.
CREATE TABLE uploads (
  upload ${text} PRIMARY KEY,
  name ${text} NOT NULL,
  sender ${text},
  record_accepted BIGINT NOT NULL,
  equipment_accepted BIGINT NOT NULL,
  duplicates BIGINT NOT NULL,
  first_at BIGINT NOT NULL,
  last_at BIGINT NOT NULL
);
CREATE INDEX uploads_by_time ON uploads (first_at, upload);
INSERT INTO uploads
SELECT upload, MIN(name), MIN(sender), SUM(accepted), 0, SUM(duplicates), MIN(first_at), MAX(last_at)
FROM receipts WHERE LENGTH(upload) BETWEEN 1 AND 256 GROUP BY upload;
CREATE INDEX receipts_by_upload ON receipts (upload) WHERE LENGTH(upload) <= 256;

CREATE TABLE voided_uploads (upload ${text} PRIMARY KEY, message ${bytes} NOT NULL);
