-- v_readings also reads packed series, whose form PackedReadings describes. It sums their steps
-- and moves, which gives the lines of the delimited data again.

DROP VIEW v_readings;
DROP VIEW entry_tokens;

CREATE VIEW entry_tokens AS
SELECT r.record_id, e.container, e.entry_time, e.entry_id, e.readings,
  '[' || replace(replace(replace(replace(replace(replace(json_quote(CAST(e.xml AS TEXT)),
    '>', '","'), '<', '","<'), '&lt;', '<'), '&gt;', '>'), '&#xD;', '\r'), '&amp;', '&') || ']' AS tokens
FROM entries e JOIN records r ON r.record_no = e.record_no
WHERE e.from_version <= r.version AND (e.to_version IS NULL OR e.to_version > r.version);

-- LIMIT keeps SQLite from reading a DataSet's fields anew for each of its rows.
CREATE VIEW v_readings AS
SELECT s.record_id, s.equipment_id, s.tag, s.unit,
  CASE WHEN json_extract(line.value, '$[0]') LIKE '%Z' THEN strftime('%Y-%m-%dT%H:%M:%fZ', json_extract(line.value, '$[0]')) END AS read_at,
  CASE WHEN json_extract(line.value, '$[0]') NOT LIKE '%Z' THEN CAST(json_extract(line.value, '$[0]') AS REAL) END AS elapsed,
  NULLIF(json_extract(line.value, '$[1]'), '') AS value_text,
  CASE WHEN json_extract(line.value, '$[1]') GLOB '*[0-9].[0-9]*' AND json_valid(json_extract(line.value, '$[1]')) AND json_extract(line.value, '$[1]') NOT GLOB '*[^0-9.E-]*'
    THEN CAST(json_extract(line.value, '$[1]') AS REAL) END AS value_number,
  NULLIF(json_extract(line.value, '$[2]'), '') AS quality
FROM (
  SELECT record_id,
    (SELECT json_extract(tokens, '$[' || (key + 1) || ']') FROM json_each(tokens) WHERE key % 2 AND value = '<EquipmentID' LIMIT 1) AS equipment_id,
    (SELECT json_extract(tokens, '$[' || (key + 1) || ']') FROM json_each(tokens) WHERE key % 2 AND value = '<DataSource' LIMIT 1) AS tag,
    (SELECT json_extract(tokens, '$[' || (key + 1) || ']') FROM json_each(tokens) WHERE key % 2 AND value = '<UnitOfMeasure' LIMIT 1) AS unit,
    (SELECT json_extract(tokens, '$[' || (key + 1) || ']') FROM json_each(tokens) WHERE key % 2 AND value = '<DelimitedData' LIMIT 1) AS data,
    json_extract(readings, '$.clock') AS clock, json_extract(readings, '$.scale') AS scale,
    json_extract(readings, '$.steps') AS steps, replace(json_extract(readings, '$.times'), '!', '########') AS time_codes,
    json_extract(readings, '$.moves') AS moves, replace(json_extract(readings, '$.values'), '!', '########') AS value_codes
  FROM entry_tokens WHERE container = 3 AND entry_id LIKE 'series/%' LIMIT -1) s,
  json_each('[[' || replace(replace(json_quote(COALESCE(s.data, (
    SELECT group_concat(
      CASE WHEN s.clock THEN strftime('%Y-%m-%dT%H:%M:%fZ', nanos / 1e9, 'unixepoch')
        ELSE printf('%s%d.%09d', CASE WHEN nanos < 0 THEN '-' ELSE '' END, abs(nanos) / 1000000000, abs(nanos) % 1000000000) END
      || ';' ||
      CASE WHEN typeof(move) = 'text' THEN move
        ELSE CASE WHEN scaled < 0 THEN '-' ELSE '' END || (abs(scaled) / s.scale) || '.'
          || COALESCE(NULLIF(rtrim(substr(abs(scaled) % s.scale + s.scale, 2), '0'), ''), '0') || ';' END, '|')
    FROM (
      SELECT move, SUM(step) OVER so_far AS nanos, SUM(CASE WHEN typeof(move) = 'integer' THEN move END) OVER so_far AS scaled
      FROM (
        SELECT key AS place,
          json_extract(s.steps, '$[' || (unicode(substr(s.time_codes, key + 1, 1)) - 35) || ']') AS step,
          json_extract(s.moves, '$[' || (unicode(substr(s.value_codes, key + 1, 1)) - 35) || ']') AS move
        FROM json_each('[0' || replace(hex(zeroblob(length(s.time_codes) - 1)), '00', ',0') || ']') LIMIT -1)
      WINDOW so_far AS (ORDER BY place ROWS UNBOUNDED PRECEDING))))), ';', '","'), '|', '"],["') || ']]') line
WHERE s.data IS NOT NULL OR s.time_codes IS NOT NULL;
