-- What the ledger cannot give again. Times are milliseconds from 1970 in UTC. No row of accounts,
-- tokens or access_log is ever deleted, so a name is never used twice.

CREATE TABLE accounts (
  name ${text} PRIMARY KEY,
  printed_name ${text} NOT NULL,
  roles ${text} NOT NULL,
  password_hash ${text} NOT NULL,
  password_set_at BIGINT NOT NULL,
  password_temporary INTEGER NOT NULL,
  disabled INTEGER NOT NULL DEFAULT 0,
  failures INTEGER NOT NULL DEFAULT 0,
  locked_until BIGINT NOT NULL DEFAULT 0
);

-- Tokens and sessions are known by the SHA-256 of their secret.
CREATE TABLE tokens (
  name ${text} PRIMARY KEY,
  digest ${text} NOT NULL UNIQUE,
  may_publish INTEGER NOT NULL,
  created_at BIGINT NOT NULL,
  used_at BIGINT,
  revoked_at BIGINT
);

CREATE TABLE sessions (
  digest ${text} PRIMARY KEY,
  account ${text} NOT NULL,
  started_at BIGINT NOT NULL,
  used_at BIGINT NOT NULL
);

CREATE TABLE access_log (
  line_no ${serial},
  logged_at BIGINT NOT NULL,
  who ${text} NOT NULL,
  source ${text} NOT NULL,
  deed ${text} NOT NULL,
  failed INTEGER NOT NULL,
  detail ${text} NOT NULL
);
CREATE INDEX access_log_by_who ON access_log (who, line_no);

CREATE TABLE access_policy (
  attempts INTEGER NOT NULL,
  lock_minutes INTEGER NOT NULL,
  idle_minutes INTEGER NOT NULL,
  password_days INTEGER NOT NULL
);
INSERT INTO access_policy (attempts, lock_minutes, idle_minutes, password_days) VALUES (5, 15, 15, 0);
