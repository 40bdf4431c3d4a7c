package io.batchledger.review.lab;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.Limits;
import io.batchledger.review.limits.Numbers;
import io.batchledger.review.limits.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads the limits that a result brings in its ExpectedResults. */
final class OwnLimits {
  private OwnLimits() {}

  /**
   * Where a result holds several keyed values, an expectation with a key is for the value with that
   * key.
   */
  static Limits of(Element result, Element value) {
    String own = Fields.text(value, "Key");
    boolean several = result.children("Results").size() > 1;
    String low = null;
    String high = null;
    List<String> expected = new ArrayList<>(1);
    String unit = Fields.text(value, "UnitOfMeasure");
    String lowUnit = null;
    for (Element limit : result.children("ExpectedResults")) {
      String key = Fields.text(limit, "Key");
      String text = Fields.text(limit, "ValueString");
      String named = Fields.text(limit, "UnitOfMeasure");
      if (Expectation.namesLow(key)) {
        low = text;
        lowUnit = named;
      } else if (Expectation.namesHigh(key)) {
        high = text;
      } else if (key == null
          || (several ? key.equals(own) : !Fields.fold(key).matches("target|nominal"))) {
        expected.add(text == null ? "" : text);
      } else {
        continue;
      }
      unit = named != null ? named : unit;
    }
    expected.removeIf(String::isEmpty);
    if (Numbers.parse(low) != null && lowUnit != null && !lowUnit.equals(unit)) {
      low += " " + lowUnit;
    }
    Expectation main =
        Expectation.of(
            low, high, expected.isEmpty() ? null : expected.get(expected.size() - 1), unit);
    Limits limits = new Limits().own(main);
    for (String text : expected) {
      Range further = Range.parse(text, unit);
      if (!Objects.equals(further, main.range())) {
        limits.own(Expectation.of(further));
      }
    }
    return limits;
  }
}
