-- Each draft, and each version in force, of a product specification.

CREATE TABLE specifications (
  specification_key ${text} NOT NULL PRIMARY KEY,
  specification_id ${text} NOT NULL,
  specification_version ${text} NOT NULL,
  message ${bytes} NOT NULL
);
