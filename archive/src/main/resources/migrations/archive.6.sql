-- The log, as a copy of its topic. A server fills these tables again when it finds them empty.

-- "record_id" is empty and "version" is 0 unless the leaf is a version's. "notable" is 1 for the
-- rare leaves: keys and restores.
CREATE TABLE log_leaves (
  leaf_index BIGINT PRIMARY KEY,
  leaf ${text} NOT NULL,
  record_id ${text} NOT NULL,
  version INTEGER NOT NULL,
  notable INTEGER NOT NULL
);
CREATE INDEX log_leaves_by_version ON log_leaves (record_id, version);
CREATE INDEX log_leaves_notable ON log_leaves (leaf_index) WHERE notable = 1;

-- The hash of every full subtree.
CREATE TABLE log_nodes (node_no ${serial}, hash ${bytes} NOT NULL);

CREATE TABLE log_stamps (size BIGINT PRIMARY KEY, note ${text} NOT NULL, token ${text} NOT NULL);

CREATE TABLE log_offset (one INTEGER PRIMARY KEY, last_offset BIGINT NOT NULL);

-- Versions that the log may lack. An archive from before the log starts with all that it has.
CREATE TABLE unlogged_versions (
  record_no BIGINT NOT NULL,
  version INTEGER NOT NULL,
  PRIMARY KEY (record_no, version)
);
INSERT INTO unlogged_versions (record_no, version) SELECT record_no, version FROM versions;
