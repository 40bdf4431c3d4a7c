package io.batchledger.catalog.recipe;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Scales the parameters that say Scaled to a batch's size, in proportion to their own
 * ScaleReference or else the recipe's. What cannot be scaled stays as it is, and is noted.
 */
final class Scaling {
  private static final Pattern AMOUNT = Pattern.compile("([<>=≤≥ ]*)(.+)");
  private static final MathContext DIGITS = new MathContext(10);

  private final @Nullable BigDecimal size;
  private final @Nullable BigDecimal reference;
  private final @Nullable String obstacle;
  private final Set<String> notes = new LinkedHashSet<>();

  Scaling(Element master, @Nullable String batchSize, @Nullable String unit) {
    String recipeUnit = Fields.text(master, "Header", "BatchSize", "UnitOfMeasure");
    BigDecimal stated = positive(Fields.text(master, "Header", "BatchSize", "ScaleReference"));
    reference =
        stated != null ? stated : positive(Fields.text(master, "Header", "BatchSize", "Nominal"));
    if (batchSize != null && positive(batchSize) == null) {
      obstacle = "the batch size " + batchSize + " is no positive number";
    } else if (batchSize != null
        && unit != null
        && recipeUnit != null
        && !unit.equalsIgnoreCase(recipeUnit)) {
      obstacle = "the batch size is in " + unit + " and the recipe's in " + recipeUnit;
    } else {
      obstacle = batchSize == null ? "the batch names no size" : null;
    }
    size = obstacle == null ? positive(batchSize) : null;
    BigDecimal min = positive(Fields.text(master, "Header", "BatchSize", "Min"));
    BigDecimal max = positive(Fields.text(master, "Header", "BatchSize", "Max"));
    if (size != null
        && ((min != null && size.compareTo(min) < 0) || (max != null && size.compareTo(max) > 0))) {
      notes.add("The batch size " + batchSize + " is outside the range of the master recipe.");
    }
  }

  @Nullable BigDecimal size() {
    return size;
  }

  /** What a reader of the scaled recipe should know. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  Element scale(Element parameter) {
    return scale(parameter, false, reference);
  }

  private Element scale(Element parameter, boolean byDefault, @Nullable BigDecimal inherited) {
    String says = Fields.text(parameter, "Scaled");
    boolean scaled = says == null ? byDefault : says.equals("Yes");
    BigDecimal own = positive(Fields.text(parameter, "ScaleReference"));
    BigDecimal base = own != null ? own : inherited;
    List<Element> children = new ArrayList<>();
    for (Element child : parameter.children()) {
      if (child.name().equals("Parameter")) {
        children.add(scale(child, scaled && Parameter.isLimit(child), base));
      } else if (scaled
          && child.name().equals("Value")
          && !"Reference".equals(Fields.text(child, "DataInterpretation"))) {
        String id = Fields.textOrEmpty(parameter, "ID");
        children.add(
            Fields.with(
                child,
                "ValueString",
                child.children("ValueString").stream()
                    .map(text -> amount(id, text, base))
                    .toList()));
      } else {
        children.add(child);
      }
    }
    return parameter.withChildren(children);
  }

  private Element amount(String id, Element text, @Nullable BigDecimal base) {
    Matcher parts = AMOUNT.matcher(text.text().strip());
    BigDecimal value = parts.matches() ? Fields.number(parts.group(2)) : null;
    if (size == null) {
      notes.add("Nothing is scaled: " + obstacle + ".");
    } else if (base == null) {
      notes.add("Parameter " + id + " is not scaled: the recipe names no size to scale from.");
    } else if (value == null) {
      notes.add("Parameter " + id + " is not scaled: its value is no number.");
    } else {
      BigDecimal result = value.multiply(size).divide(base, DIGITS).stripTrailingZeros();
      return Element.leaf(
          text.name(),
          parts.group(1)
              + result.setScale(Math.max(result.scale(), value.scale())).toPlainString());
    }
    return text;
  }

  private static @Nullable BigDecimal positive(@Nullable String text) {
    BigDecimal number = Fields.number(text);
    return number != null && number.signum() > 0 ? number : null;
  }
}
