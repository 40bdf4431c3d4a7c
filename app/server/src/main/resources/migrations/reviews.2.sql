-- The reviews so far bear no proof of who made them, so all are made again.
-- "progress" is the queue's counts as JSON, and "digest" the SHA-256 of the review's JSON.
-- "proof" is an HMAC of the row under a key that comes from the seal key.

DROP TABLE reviews;
CREATE TABLE reviews (
  record_key ${text} PRIMARY KEY,
  version INTEGER NOT NULL,
  hash ${text} NOT NULL,
  format INTEGER NOT NULL,
  after_decision INTEGER NOT NULL,
  progress ${text} NOT NULL,
  checked_at BIGINT NOT NULL,
  digest ${text} NOT NULL,
  proof ${text} NOT NULL,
  review ${bytes} NOT NULL
);
CREATE INDEX reviews_by_hash ON reviews (hash);
