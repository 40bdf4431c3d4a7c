package io.batchledger.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Summary;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What reading a file gave, in forms that are easy to compare. */
record Read(List<Input> inputs, Summary summary) {
  /** Reads text with options in a mapping's YAML, such as {@code zone: UTC, batch: B}. */
  static Read of(String text, String options) {
    return of(text.getBytes(UTF_8), options);
  }

  static Read of(byte[] bytes, String options) {
    return of(bytes, Mapping.parse("{" + options + "}"));
  }

  static Read of(byte[] bytes, Mapping mapping) {
    List<Input> inputs = new ArrayList<>();
    try {
      Path file = Files.createTempFile("read", null);
      try {
        Files.write(file, bytes);
        return new Read(inputs, Ingest.read(file, "file", mapping, inputs::add));
      } catch (RefusedException e) {
        assertThat(inputs).as("what a refused file sent").isEmpty();
        throw e;
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts that the file is refused, and gives the message. */
  static String refusal(String text, String options) {
    return refusal(text.getBytes(UTF_8), options);
  }

  static String refusal(byte[] bytes, String options) {
    try {
      throw new AssertionError("not refused: " + of(bytes, options).summary().describe());
    } catch (RefusedException e) {
      return e.reason();
    }
  }

  /** Asserts that the file is refused with a doubt, and gives that. */
  static Doubt doubt(byte[] bytes, String options) {
    try {
      throw new AssertionError("not refused: " + of(bytes, options).summary().describe());
    } catch (RefusedException e) {
      Doubt doubt = requireNonNull(e.doubt(), e.reason());
      assertThat(e.reason()).contains("--" + doubt.option());
      return doubt;
    }
  }

  /**
   * Asserts that a file is refused over an option, and reads it with the refusal's first advice.
   */
  static Read advised(byte[] bytes, String options, String option) {
    Doubt doubt = doubt(bytes, options);
    assertThat(doubt.option()).as(doubt.problem()).isEqualTo(option);
    return of(
        bytes,
        Mapping.ofQuery(
            Map.of(
                "mapping",
                List.of("{" + options + "}"),
                option,
                List.of(doubt.choices().get(0).value()))));
  }

  static Read advised(String text, String options, String option) {
    return advised(text.getBytes(UTF_8), options, option);
  }

  /** Each as "batch subtype material lot value unit". */
  List<String> uses() {
    return inputs.stream()
        .filter(input -> input.getEvent() != null)
        .map(
            input -> {
              Event event = input.getEvent();
              return words(
                  input.getBatchId(),
                  event.getSubType(),
                  event.getAttributes().get("MaterialDefinitionID"),
                  event.getAttributes().get("MaterialLotID"),
                  event.getValue(),
                  event.getUnit());
            })
        .toList();
  }

  /** Asserts that nothing was rejected. */
  Read clean() {
    assertThat(rejections()).isEmpty();
    return this;
  }

  /** Each as "tag[unit] time value quality". Times on the calendar are cut to the time of day. */
  List<String> readings() {
    return all(Input::getSeries).stream()
        .flatMap(
            series ->
                series.getPoints().stream()
                    .map(
                        point ->
                            words(
                                series.getTag()
                                    + (series.getUnit() == null
                                        ? ""
                                        : "[" + series.getUnit() + "]"),
                                series.getAxis() == TimeAxis.INSTANT
                                    ? Nanos.toInstant(point.getTime())
                                        .toString()
                                        .replaceAll(".*T|(:00)?Z", "")
                                    : point.getTime() / 1e9,
                                point.getValue(),
                                point.getText(),
                                point.getQuality())))
        .toList();
  }

  List<Instant> times() {
    return all(Input::getSeries).stream()
        .flatMap(series -> series.getPoints().stream())
        .map(point -> Nanos.toInstant(point.getTime()))
        .toList();
  }

  /** Each as "sample test value unit low..high expected". */
  List<String> results() {
    return all(Input::getResult).stream()
        .map(
            result ->
                words(
                    result.getSampleId(),
                    result.getTest(),
                    result.getValue(),
                    result.getUnit(),
                    result.getLow() == null && result.getHigh() == null
                        ? null
                        : words(result.getLow()) + ".." + words(result.getHigh()),
                    result.getExpected()))
        .toList();
  }

  List<Event> events() {
    return all(Input::getEvent);
  }

  /** Each as "line: reason". */
  List<String> rejections() {
    return all(Input::getRejection).stream()
        .map(rejection -> rejection.getLine() + ": " + rejection.getReason())
        .toList();
  }

  /** The inputs but for rejections. */
  List<String> json() {
    return inputs.stream()
        .filter(input -> input.getRejection() == null)
        .map(input -> new String(JsonInputs.write(input, false), UTF_8))
        .toList();
  }

  <T> List<T> all(Function<Input, T> kind) {
    return inputs.stream().map(kind).filter(Objects::nonNull).toList();
  }

  static String words(Object... parts) {
    return Stream.of(parts)
        .filter(Objects::nonNull)
        .map(String::valueOf)
        .collect(Collectors.joining(" "));
  }
}
