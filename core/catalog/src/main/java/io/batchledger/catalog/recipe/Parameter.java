package io.batchledger.catalog.recipe;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A formula or step parameter.
 *
 * @param name its description, or else its ID
 * @param type ProcessInput, ProcessOutput, ProcessParameter or the site's own word
 * @param value as written, which may be a limit such as {@code >=50}
 * @param low the value of its Low child
 * @param high the value of its High child
 */
public record Parameter(
    String id,
    String name,
    String type,
    List<String> subTypes,
    @Nullable String value,
    @Nullable String unit,
    @Nullable String low,
    @Nullable String high,
    List<Parameter> children) {
  private static final Set<String> CRITICAL = Set.of("CPP", "KQA", "CQA");
  private static final Set<String> LOW = Set.of("low", "lowvalue", "lowlimit", "min", "minimum");
  private static final Set<String> HIGH =
      Set.of("high", "highvalue", "highlimit", "max", "maximum");

  /** Whether a subtype marks it as a critical process parameter or quality attribute. */
  public boolean critical() {
    return subTypes.stream().anyMatch(type -> CRITICAL.contains(type.toUpperCase(Locale.ROOT)));
  }

  /** Whether an event's name or a tag means this parameter. */
  public boolean isNamed(String text) {
    return id.equalsIgnoreCase(text) || name.equalsIgnoreCase(text);
  }

  /** A parameter with no value of its own stands for the formula's parameter of the same ID. */
  static List<Parameter> allOf(Element holder, List<Parameter> formula) {
    List<Parameter> parameters = new ArrayList<>();
    for (Element element : holder.children("Parameter")) {
      Parameter own = of(element);
      boolean refers = own.value == null && own.children.isEmpty();
      String target =
          "Reference".equals(Fields.text(element, "Value", "DataInterpretation"))
              ? own.value
              : refers ? own.id : null;
      parameters.add(
          formula.stream()
              .filter(other -> other.id.equals(target))
              .findFirst()
              .map(own::taking)
              .orElse(own));
    }
    return parameters;
  }

  static boolean isLimit(Element parameter) {
    return Stream.of("ID", "Description")
        .map(field -> word(Fields.textOrEmpty(parameter, field)))
        .anyMatch(word -> LOW.contains(word) || HIGH.contains(word));
  }

  private Parameter taking(Parameter source) {
    return new Parameter(
        id,
        name.equals(id) ? source.name : name,
        type,
        Stream.concat(subTypes.stream(), source.subTypes.stream()).distinct().toList(),
        source.value,
        source.unit,
        low != null ? low : source.low,
        high != null ? high : source.high,
        children.isEmpty() ? source.children : children);
  }

  private static Parameter of(Element element) {
    String id = Fields.textOrEmpty(element, "ID");
    List<Parameter> children = allOf(element, List.of());
    return new Parameter(
        id,
        requireNonNullElse(Fields.text(element, "Description"), id),
        Fields.textOrEmpty(element, "ParameterType"),
        Fields.texts(element, "ParameterSubType"),
        Fields.text(element, "Value", "ValueString"),
        Fields.text(element, "Value", "UnitOfMeasure"),
        limit(children, LOW),
        limit(children, HIGH),
        children);
  }

  private static @Nullable String limit(List<Parameter> children, Set<String> words) {
    for (Parameter child : children) {
      if (words.contains(word(child.id)) || words.contains(word(child.name))) {
        return child.value;
      }
    }
    return null;
  }

  private static String word(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[ _]", "");
  }
}
