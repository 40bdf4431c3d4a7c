package io.batchledger.batchml.validate;

import io.batchledger.batchml.grammar.Form;
import io.batchledger.batchml.grammar.Node;
import io.batchledger.batchml.grammar.Warning;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a value that is not of the DataType that it names. */
final class DataTypes {
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,400}");
  private static final Predicate<String> FLOATING =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?|[+-]?INF|NaN")
          .asMatchPredicate();
  private static final Map<String, Predicate<String>> FORMS = forms();

  private DataTypes() {}

  static void check(Node value, Consumer<Warning> report) {
    String type = value.textOf("DataType");
    Predicate<String> form = FORMS.get(type);
    // A reference or an equation gives a value of the type, and is not one itself.
    if (form == null
        || Set.of("Reference", "Equation", "External")
            .contains(value.textOf("DataInterpretation"))) {
      return;
    }
    for (Node child : value.children()) {
      String text = child.text().strip();
      if (child.name().endsWith("String") && !text.isEmpty() && !form.test(text)) {
        report.accept(
            new Warning(
                child.line(),
                child.name() + " " + Warning.quote(text) + " is not of its DataType " + type,
                true));
      }
    }
  }

  private static Map<String, Predicate<String>> forms() {
    Map<String, Predicate<String>> forms = new HashMap<>();
    Stream.of("Amount", "Measure", "Numeric", "Quantity", "decimal")
        .forEach(type -> forms.put(type, Form.DECIMAL::accepts));
    Stream.of("DateTime", "dateTime", "timeInstant")
        .forEach(type -> forms.put(type, Form.DATE_TIME::accepts));
    forms.put("Indicator", Form.BOOLEAN::accepts);
    forms.put("boolean", Set.of("true", "false", "1", "0")::contains);
    Stream.of("float", "double").forEach(type -> forms.put(type, FLOATING));
    forms.put("duration", Form.DURATION::accepts);
    forms.put("language", Form.LANGUAGE::accepts);
    forms.put("time", text -> Form.DATE_TIME.accepts("2000-01-01T" + text));
    forms.put(
        "date",
        text ->
            text.length() >= 10
                && Form.DATE_TIME.accepts(
                    text.substring(0, 10) + "T00:00:00" + text.substring(10)));
    forms.put("integer", whole(number -> true));
    forms.put("positiveInteger", whole(number -> number.signum() > 0));
    forms.put("negativeInteger", whole(number -> number.signum() < 0));
    forms.put("nonNegativeInteger", whole(number -> number.signum() >= 0));
    forms.put("nonPositiveInteger", whole(number -> number.signum() <= 0));
    Map.of("Byte", 8, "Short", 16, "Int", 32, "Long", 64)
        .forEach(
            (type, bits) -> {
              forms.put(type.toLowerCase(Locale.ROOT), whole(number -> number.bitLength() < bits));
              forms.put(
                  "unsigned" + type,
                  whole(number -> number.signum() >= 0 && number.bitLength() <= bits));
            });
    return Map.copyOf(forms);
  }

  private static Predicate<String> whole(Predicate<BigInteger> range) {
    return text -> WHOLE.matcher(text).matches() && range.test(new BigInteger(text));
  }
}
