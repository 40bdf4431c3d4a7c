CREATE TABLE answered_messages (
  message_key ${text} PRIMARY KEY,
  digest ${text} NOT NULL,
  received_at BIGINT NOT NULL,
  status INTEGER NOT NULL,
  rejected INTEGER NOT NULL,
  answer ${bytes}
);
CREATE INDEX answered_messages_by_time ON answered_messages (received_at);
