package io.batchledger.review.procedure;

import io.batchledger.catalog.recipe.Parameter;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.Numbers;
import io.batchledger.review.limits.Range;
import io.batchledger.review.limits.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recipe's parameter at one step, with what the batch reached of it. */
public final class RecipeParameter {
  private static final Set<String> TAG = Set.of("tag", "tagname", "datasource");

  private final Parameter parameter;
  private final Expectation expectation;
  private final @Nullable Range limits;
  private final boolean nested;
  private final @Nullable String tag;
  private @Nullable String actual;
  private @Nullable Verdict verdict;
  private boolean shown;

  private RecipeParameter(Parameter parameter, boolean nested) {
    this.parameter = parameter;
    this.nested = nested;
    Expectation own =
        Expectation.of(
            limit(parameter, parameter.low(), Expectation::namesLow),
            limit(parameter, parameter.high(), Expectation::namesHigh),
            null,
            limitUnit(parameter));
    this.limits =
        own.range() != null ? own.range() : Range.parse(parameter.value(), parameter.unit());
    this.expectation = new Expectation(limits, null, own.unreadable(), null);
    this.tag =
        parameter.children().stream()
            .filter(child -> TAG.contains(Fields.fold(child.id())))
            .findFirst()
            .map(Parameter::value)
            .orElse(null);
  }

  /** The parameters, with those that are grouped in others. */
  static List<RecipeParameter> allOf(List<Parameter> parameters) {
    return allOf(parameters, false);
  }

  private static List<RecipeParameter> allOf(List<Parameter> parameters, boolean nested) {
    List<RecipeParameter> all = new ArrayList<>();
    for (Parameter parameter : parameters) {
      all.add(new RecipeParameter(parameter, nested));
      all.addAll(allOf(members(parameter), true));
    }
    return all;
  }

  private static List<Parameter> members(Parameter parameter) {
    return parameter.children().stream()
        .filter(child -> !isLimit(child) && !TAG.contains(Fields.fold(child.id())))
        .toList();
  }

  /** Its limits, with any that could not be read. */
  public Expectation expectation() {
    return expectation;
  }

  public String label() {
    return RecipeStep.label(parameter.id(), parameter.name());
  }

  public @Nullable Range limits() {
    return limits;
  }

  /** Its own value, if that is one number. */
  public @Nullable Range target() {
    return Numbers.parse(parameter.value()) == null
        ? null
        : Range.value(parameter.value(), parameter.unit());
  }

  public boolean critical() {
    return parameter.critical();
  }

  /** Whether its ParameterType is that, such as ProcessOutput. */
  public boolean is(String type) {
    return parameter.type().equals(type);
  }

  public boolean isNamed(@Nullable String name) {
    return name != null && parameter.isNamed(name);
  }

  /** Whether it stands for a material, by its name, its value or a child's value. */
  public boolean isOf(@Nullable String material) {
    return material != null
        && (isNamed(material)
            || material.equalsIgnoreCase(parameter.value())
            || parameter.children().stream()
                .anyMatch(child -> material.equalsIgnoreCase(child.value())));
  }

  /** Whether it governs a tag: the one that it names, or else one that is named as it is. */
  public boolean governs(String tagName) {
    String last =
        tagName.substring(Math.max(tagName.lastIndexOf('.'), tagName.lastIndexOf('/')) + 1);
    return tag != null
        ? tag.equalsIgnoreCase(tagName) || tag.equalsIgnoreCase(last)
        : isNamed(tagName) || isNamed(last);
  }

  /** Notes an actual value. The last one stands, unless an earlier one failed. */
  public void reached(String value, Verdict outcome) {
    if (verdict != Verdict.FAIL) {
      actual = Wording.brief(value);
      verdict = outcome;
    }
  }

  /** Notes that the record shows it, though with no value to set against the plan. */
  public void shown() {
    shown = true;
  }

  boolean wasShown() {
    return shown || wasReached();
  }

  /**
   * Whether it is an input that the batch cannot do without. One that may be zero is not, nor is a
   * group or a detail that has no amount.
   */
  boolean isRequiredInput() {
    if (!is("ProcessInput")) {
      return false;
    }
    Range amount = limits != null && limits.low() != null ? limits : target();
    if (amount != null && amount.low() != null) {
      return amount.low().signum() > 0 || amount.lowOpen();
    }
    return limits == null && !nested && members(parameter).isEmpty();
  }

  public boolean wasReached() {
    return verdict != null;
  }

  /** Whether the two are one parameter, as the formula and a step each have it. */
  public boolean isSameAs(RecipeParameter other) {
    return parameter.id().equals(other.parameter.id())
        || parameter.name().equals(other.parameter.name());
  }

  /** Its ID and its name, by either of which another parameter is the same. */
  List<String> names() {
    return List.of(parameter.id(), parameter.name());
  }

  /** Whether a text such as a message mentions it or its tag as a whole word. */
  boolean isMentionedIn(String text) {
    return Stream.of(parameter.id(), parameter.name(), tag)
        .filter(name -> name != null && name.length() > 2)
        .anyMatch(
            name ->
                Pattern.compile("(?iu)(?<![\\p{L}\\d])" + Pattern.quote(name) + "(?![\\p{L}\\d])")
                    .matcher(text)
                    .find());
  }

  Setting setting() {
    boolean valueIsLimit = Range.parse(parameter.value(), null) != null;
    return new Setting(
        label(),
        valueIsLimit ? "" : Wording.brief(Wording.quantity(parameter.value(), parameter.unit())),
        limits == null ? "" : limits.describe(),
        actual,
        verdict,
        critical());
  }

  /** The limit that the catalog knows, or else a child with a name such as LSL. */
  private static @Nullable String limit(
      Parameter parameter, @Nullable String known, Predicate<String> names) {
    return known != null
        ? known
        : parameter.children().stream()
            .filter(child -> names.test(child.id()) || names.test(child.name()))
            .findFirst()
            .map(Parameter::value)
            .orElse(null);
  }

  private static boolean isLimit(Parameter child) {
    return Stream.of(child.id(), child.name())
        .anyMatch(name -> Expectation.namesLow(name) || Expectation.namesHigh(name));
  }

  private static @Nullable String limitUnit(Parameter parameter) {
    return parameter.children().stream()
        .filter(child -> isLimit(child) && child.unit() != null)
        .findFirst()
        .orElse(parameter)
        .unit();
  }
}
