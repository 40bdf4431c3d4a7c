-- v_readings also reads packed series, whose form PackedReadings describes. It sums their steps
-- and moves, which gives the lines of the delimited data again.

-- Replacing the view keeps a site's grants on it, and its own views of it.
CREATE OR REPLACE VIEW v_readings AS
SELECT r.record_id, x.equipment_id, x.tag, NULLIF(x.unit, '') AS unit,
  CASE WHEN line ~ '^[^;]*Z;' THEN split_part(line, ';', 1)::timestamptz END AS read_at,
  CASE WHEN line !~ '^[^;]*Z;' THEN split_part(line, ';', 1)::double precision END AS elapsed,
  NULLIF(split_part(line, ';', 2), '') AS value_text,
  CASE WHEN split_part(line, ';', 2) ~ '^-{0,1}[0-9]{1,40}[.][0-9]{1,40}(E-{0,1}[0-9]{1,2}){0,1}$'
    THEN split_part(line, ';', 2)::double precision END AS value_number,
  NULLIF(split_part(line, ';', 3), '') AS quality
FROM entries e JOIN records r ON r.record_no = e.record_no,
  XMLTABLE(XMLNAMESPACES('http://www.mesa.org/xml/B2MML-V0600' AS b), '/b:DataSet' PASSING (convert_from(e.xml, 'UTF8')::xml) COLUMNS
    equipment_id TEXT PATH 'b:TagSpecification[1]/b:EquipmentID[1]',
    tag TEXT PATH 'b:TagSpecification[1]/b:DataSource[1]',
    unit TEXT PATH 'b:TagSpecification[1]/b:UnitOfMeasure',
    data TEXT PATH 'b:DelimitedDataBlock/b:DelimitedData') x,
  LATERAL (
    SELECT unnest(string_to_array(x.data, '|'))
    UNION ALL
    SELECT
      CASE WHEN clock THEN to_char(TIMESTAMP 'epoch' + round(nanos / 1000.0)::bigint * INTERVAL '1 microsecond', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')
        ELSE (nanos * 0.000000001)::text END
      || ';' ||
      CASE WHEN jsonb_typeof(move) = 'string' THEN move #>> '{}'
        ELSE CASE WHEN scaled < 0 THEN '-' ELSE '' END || (abs(scaled) / scale)::text || '.'
          || COALESCE(NULLIF(rtrim(substr((abs(scaled) % scale + scale)::text, 2), '0'), ''), '0') || ';' END
    FROM (
      SELECT p.clock, p.scale, move, SUM((p.steps ->> (ascii(c.time_code) - 35))::bigint) OVER so_far AS nanos,
        (SUM(CASE WHEN jsonb_typeof(move) = 'number' THEN (move #>> '{}')::bigint END) OVER so_far)::bigint AS scaled
      FROM jsonb_to_record(e.readings::jsonb) AS p(clock BOOLEAN, steps JSONB, times TEXT, scale BIGINT, moves JSONB, "values" TEXT),
        unnest(string_to_array(replace(p.times, '!', '########'), NULL), string_to_array(replace(p."values", '!', '########'), NULL))
          WITH ORDINALITY AS c(time_code, value_code, place),
        LATERAL (SELECT p.moves -> (ascii(c.value_code) - 35) AS move) m
      WINDOW so_far AS (ORDER BY c.place ROWS UNBOUNDED PRECEDING)) packed) AS lines(line)
WHERE e.container = 3 AND e.entry_id LIKE 'series/%' AND e.from_version <= r.version AND (e.to_version IS NULL OR e.to_version > r.version);
