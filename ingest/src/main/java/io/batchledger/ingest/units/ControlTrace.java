package io.batchledger.ingest.units;

import io.batchledger.avro.ControlValue;
import io.batchledger.avro.Point;
import io.batchledger.ingest.source.ControlTag;
import io.batchledger.wire.Nanos;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One control tag's readings in one file, which may come in any order, as stretches of one value.
 */
final class ControlTrace {
  /**
   * More readings than this are joined before all have come. One that then falls within a stretch
   * of another value is reported as a contradiction.
   */
  private static final int MOST_APART = 50_000;

  private final ControlTag tag;
  private List<ControlValue> values = new ArrayList<>();
  private int joinAt = MOST_APART;

  ControlTrace(ControlTag tag) {
    this.tag = tag;
  }

  void add(Point point) {
    String quality = point.getQuality();
    quality =
        quality == null || quality.isBlank() || quality.equalsIgnoreCase("Good")
            ? null
            : level(quality);
    String text =
        point.getValue() != null
            ? BigDecimal.valueOf(point.getValue()).stripTrailingZeros().toPlainString()
            : point.getText();
    if (text == null && quality == null) {
      return;
    }
    String value =
        text == null ? "" : UnitSignal.of(tag.role(), tag.meaning(text.strip()), 0).value();
    Instant time = Nanos.toInstant(point.getTime());
    values.add(
        new ControlValue(
            tag.role().key(),
            value,
            time,
            time,
            text == null && !"Gap".equals(quality) ? "Bad" : quality));
    if (values.size() >= joinAt) {
      joinAt = stretches().size() + MOST_APART;
    }
  }

  /** In order of time. */
  List<ControlValue> stretches() {
    values.sort(Comparator.comparing(ControlValue::getFirst));
    List<ControlValue> joined = new ArrayList<>();
    for (ControlValue value : values) {
      ControlValue before = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (before == null
          || !before.getValue().equals(value.getValue())
          || !Objects.equals(before.getQuality(), value.getQuality())) {
        joined.add(value);
      } else if (value.getLast().isAfter(before.getLast())) {
        before.setLast(value.getLast());
      }
    }
    values = joined;
    return joined;
  }

  /** A quality that is not known is never good. */
  private static String level(String quality) {
    return Stream.of("Uncertain", "Substituted", "Gap")
        .filter(quality::startsWith)
        .findFirst()
        .orElse("Bad");
  }
}
