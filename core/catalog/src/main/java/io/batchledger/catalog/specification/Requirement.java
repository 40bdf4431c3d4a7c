package io.batchledger.catalog.specification;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One item of a specification: a test, a tag, a material or a step, and what it must meet. Limits
 * are inclusive and keep their digits, so {@code toPlainString} gives 4.0 back as 4.0.
 *
 * @param name for a tag, it may be a pattern
 * @param expected the text to meet
 * @param decimals a value is rounded half up to this many places before it is compared
 * @param required whether it is a finding if the record lacks the item
 * @param critical whether its findings are critical
 * @param certificate whether the test stands on the certificate of analysis
 * @param step a tag's limits hold only while this step runs
 * @param condition the key {@code while}: a reading counts only while this holds
 * @param settle and only once the condition, or the step, has held this long
 * @param longerThan an excursion is a finding only if it lasts longer than this
 * @param silence the longest time that the tag may have no good reading while it counts
 * @param shortest a step's least duration
 * @param longest a step's greatest duration
 */
public record Requirement(
    Section section,
    String name,
    @Nullable String label,
    @Nullable String unit,
    @Nullable BigDecimal low,
    @Nullable BigDecimal high,
    @Nullable String expected,
    @Nullable Integer decimals,
    boolean required,
    boolean critical,
    boolean certificate,
    @Nullable String step,
    @Nullable Condition condition,
    @Nullable Duration settle,
    @Nullable Duration longerThan,
    @Nullable Duration silence,
    @Nullable Duration shortest,
    @Nullable Duration longest) {

  public String labelOrName() {
    return requireNonNullElse(label, name);
  }

  public boolean hasLimits() {
    return low != null || high != null || expected != null;
  }

  /** The keys that differ from their defaults, each with its value as a file has it. */
  public Map<String, String> keys() {
    Map<String, String> keys = new LinkedHashMap<>();
    put(keys, "label", label, Objects::toString);
    put(keys, "unit", unit, Objects::toString);
    put(keys, "low", low, BigDecimal::toPlainString);
    put(keys, "high", high, BigDecimal::toPlainString);
    put(keys, "expected", expected, Objects::toString);
    put(keys, "decimals", decimals, Objects::toString);
    put(keys, "shortest", shortest, Durations::text);
    put(keys, "longest", longest, Durations::text);
    put(keys, "required", required ? null : "false", Objects::toString);
    put(keys, "critical", critical ? "true" : null, Objects::toString);
    put(keys, "certificate", certificate ? "true" : null, Objects::toString);
    put(keys, "step", step, Objects::toString);
    put(keys, "while", condition, Condition::toString);
    put(keys, "settle", settle, Durations::text);
    put(keys, "longerThan", longerThan, Durations::text);
    put(keys, "silence", silence, Durations::text);
    return keys;
  }

  private static <T> void put(
      Map<String, String> keys, String key, @Nullable T value, Function<T, String> text) {
    if (value != null) {
      keys.put(key, text.apply(value));
    }
  }
}
