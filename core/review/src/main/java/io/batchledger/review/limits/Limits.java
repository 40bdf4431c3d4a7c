package io.batchledger.review.limits;

import io.batchledger.review.entry.Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Every limit that applies to one value: its own, the recipe's and the specification's. The value
 * must meet them all.
 */
public final class Limits {
  private static final String RECIPE = "recipe";

  private record Limit(Expectation expectation, String source, boolean specified) {}

  /**
   * How a value stands to the limits.
   *
   * @param cause the first limit that gives the verdict
   * @param facts what names a finding about it
   */
  public record Judgement(Verdict verdict, Expectation cause, String facts) {}

  private final List<Limit> all = new ArrayList<>(2);

  /** Limits of which only one applies, and the record does not say which. */
  private List<Expectation> alternatives = List.of();

  public Limits own(Expectation expectation) {
    return add(new Limit(expectation, "", false));
  }

  public Limits ofRecipe(Expectation expectation) {
    return add(new Limit(expectation, RECIPE, false));
  }

  /**
   * Takes the limits of each step that the value may belong to. One that meets only some of them is
   * undecided.
   */
  public Limits ofOneStep(List<Expectation> ofEach) {
    alternatives = ofEach.stream().filter(Expectation::exists).toList();
    alternatives.forEach(this::ofRecipe);
    return this;
  }

  public Limits specified(Expectation expectation) {
    return add(new Limit(expectation, "specification", true));
  }

  public boolean exist() {
    return !all.isEmpty();
  }

  /**
   * The facts are the cause's alone, so that a finding keeps its ID when the recipe repeats a
   * limit. A specification that the value breaks as well makes it another finding.
   */
  public Judgement judge(@Nullable String value, @Nullable String unit) {
    Verdict verdict = all.isEmpty() ? Expectation.NONE.judge(value, unit) : Verdict.NO_LIMITS;
    Expectation cause = all.isEmpty() ? Expectation.NONE : all.get(0).expectation;
    String further = "";
    for (Limit limit : all) {
      Verdict own = limit.expectation.judge(value, unit);
      if (own == Verdict.UNDECIDED
          && limit.expectation.isAffirmedBy(value)
          && isOwn(limit.expectation)) {
        own = Verdict.PASS;
      } else if (own == Verdict.FAIL
          && limit.source.equals(RECIPE)
          && alternatives.stream().anyMatch(other -> other.judge(value, unit) != Verdict.FAIL)) {
        own = Verdict.UNDECIDED;
      }
      if (verdict.and(own) != verdict) {
        verdict = own;
        cause = limit.expectation;
      } else if (limit.specified && own != Verdict.PASS && own != Verdict.NO_LIMITS) {
        further = "|" + limit.expectation.fact();
      }
    }
    return new Judgement(verdict, cause, cause.fact() + further);
  }

  /** For people; empty if there are none. Limits that differ are named by their source. */
  public String describe() {
    Map<String, String> sources = new LinkedHashMap<>();
    all.forEach(limit -> sources.putIfAbsent(limit.expectation.describe(), limit.source));
    return sources.entrySet().stream()
        .map(
            limit ->
                limit.getKey()
                    + (sources.size() == 1 || limit.getValue().isEmpty()
                        ? ""
                        : " (" + limit.getValue() + ")"))
        .collect(Collectors.joining("; "));
  }

  /** A lab's "Conforms" answers the description that the lab had, and no other. */
  private boolean isOwn(Expectation description) {
    return all.stream()
        .anyMatch(
            limit ->
                limit.source.isEmpty()
                    && Fields.fold(limit.expectation.expected())
                        .equals(Fields.fold(description.expected())));
  }

  private Limits add(Limit limit) {
    if (limit.expectation.exists()) {
      all.add(limit);
    }
    return this;
  }
}
