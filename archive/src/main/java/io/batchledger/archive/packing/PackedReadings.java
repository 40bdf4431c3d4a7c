package io.batchledger.archive.packing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The delimited data of a series as two {@link CodedColumn}s of differences, in JSON. The view
 * {@code v_readings} reads the same form with running sums.
 *
 * <pre>
 * 1970-01-01T00:00:05Z;61.5;|1970-01-01T00:00:15Z;;Bad|1970-01-01T00:00:25Z;61.25;
 *
 * {"clock":true, "steps":[10000000000,5000000000], "times":"$##",
 *  "scale":100, "moves":[6150,";Bad",-25], "values":"#$%"}
 * </pre>
 *
 * @param clock whether the times are instants, and not elapsed numbers
 * @param steps nanoseconds since the reading before, or for the first since zero
 * @param moves see {@link ValueCells}
 */
record PackedReadings(
    boolean clock, List<Long> steps, String times, long scale, List<Object> moves, String values) {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** Empty if the data is not a time and a cell for each reading. */
  static Optional<String> pack(String data) {
    boolean clock = data.startsWith("Z", data.indexOf(';') - 1);
    TimeCells timeCells = new TimeCells(clock);
    List<Long> steps = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    try {
      long last = 0;
      for (int from = 0; from <= data.length(); ) {
        int bar = data.indexOf('|', from);
        int to = bar < 0 ? data.length() : bar;
        int semicolon = data.indexOf(';', from);
        if (semicolon < 0 || semicolon > to || cells.size() == CodedColumn.MOST_ITEMS) {
          return Optional.empty();
        }
        long time = timeCells.read(data, from, semicolon);
        steps.add(Math.subtractExact(time, last));
        cells.add(data.substring(semicolon + 1, to));
        last = time;
        from = to + 1;
      }
      long scale = ValueCells.scale(cells);
      CodedColumn<Long> times = CodedColumn.of(steps);
      CodedColumn<Object> values = CodedColumn.of(ValueCells.moves(cells, scale));
      return Optional.of(
          JSON.writeValueAsString(
              new PackedReadings(
                  clock, times.table(), times.codes(), scale, values.table(), values.codes())));
    } catch (ArithmeticException
        | DateTimeException
        | IndexOutOfBoundsException
        | NumberFormatException
        | JsonProcessingException noSeries) {
      return Optional.empty();
    }
  }

  /** Empty if the JSON is not what {@link #pack} writes. */
  static Optional<String> unpack(String json) {
    try {
      return Optional.ofNullable(JSON.readValue(json, PackedReadings.class))
          .flatMap(PackedReadings::data);
    } catch (ArithmeticException | IndexOutOfBoundsException | JsonProcessingException damaged) {
      return Optional.empty();
    }
  }

  private Optional<String> data() {
    List<Long> eachStep = new CodedColumn<>(steps, times).items();
    List<Object> eachMove = new CodedColumn<>(moves, values).items();
    if (eachStep.size() != eachMove.size() || steps.contains(null)) {
      return Optional.empty();
    }
    StringBuilder out = new StringBuilder(eachStep.size() * 32);
    TimeCells timeCells = new TimeCells(clock);
    long time = 0;
    long scaled = 0;
    for (int i = 0; i < eachStep.size(); i++) {
      time += eachStep.get(i);
      timeCells.write(i == 0 ? out : out.append('|'), time);
      out.append(';');
      Object move = eachMove.get(i);
      if (move instanceof Integer || move instanceof Long) {
        scaled += ((Number) move).longValue();
        ValueCells.write(out, scaled, scale);
      } else {
        out.append(move);
      }
    }
    return Optional.of(out.toString());
  }
}
