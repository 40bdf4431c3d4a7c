package io.batchledger.review.procedure;

import static java.util.Objects.requireNonNull;

import io.batchledger.catalog.recipe.Recipe;
import io.batchledger.catalog.specification.Requirement;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.Requirements;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Follows the steps that the specification names: that they ran, for how long, and when, for the
 * tags whose limits hold during one.
 */
public final class SpecifiedSteps {
  private static final int MOST_SPANS = 2000;
  private static final int CACHED = 10_000;

  /** A name in the specification, and the runs of the steps that it means. */
  private static final class Step {
    final List<String> parts;
    final List<Requirement> items = new ArrayList<>(1);
    final List<Span> spans = new ArrayList<>();

    Step(List<String> parts) {
      this.parts = parts;
    }
  }

  private final Requirements requirements;
  private final Pattern delimiter;
  private final Findings findings;
  private final Coverage.Builder coverage;
  private final Map<String, Step> byName = new LinkedHashMap<>();
  private final Map<String, List<Step>> byPath = new HashMap<>();

  public SpecifiedSteps(
      Requirements requirements, String delimiter, Findings findings, Coverage.Builder coverage) {
    this.requirements = requirements;
    this.delimiter = Pattern.compile("[\\\\/]|" + Pattern.quote(delimiter));
    this.findings = findings;
    this.coverage = coverage;
    requirements.steps().forEach(item -> step(item.name()).items.add(item));
    requirements.tags().stream()
        .map(Requirement::step)
        .filter(Objects::nonNull)
        .forEach(this::step);
  }

  public void add(Span span) {
    if (span.type() != Span.Type.STEP || byName.isEmpty()) {
      return;
    }
    if (byPath.size() == CACHED) {
      byPath.clear();
    }
    for (Step step : byPath.computeIfAbsent(span.name(), this::meaning)) {
      step.items.forEach(item -> checkDuration(item, span));
      // Past the limit the last span grows, since holding a tag for too long can only add findings.
      step.spans.add(
          step.spans.size() < MOST_SPANS ? span : step.spans.remove(MOST_SPANS - 1).joined(span));
    }
  }

  /** The runs of a step that a tag's item names. */
  public List<Span> spans(String name) {
    return step(name).spans;
  }

  public void finish() {
    for (Requirement item : requirements.steps()) {
      if (item.required() && spans(item.name()).isEmpty()) {
        findings.add(requirements.missing(Kind.MISSING_STEP, "step", item, "did not run"));
      }
    }
    coverage.checked(
        requirements.steps().size(), "specified step", "for running, and for how long");
  }

  private void checkDuration(Requirement item, Span span) {
    if (item.shortest() == null && item.longest() == null) {
      return;
    }
    coverage.held(Coverage.Sort.STEP_DURATION);
    // An end with no start gives a span of no length.
    if (span.end() == null || span.end().equals(span.start())) {
      String text =
          "The duration of "
              + span.name()
              + " is not known: the record shows no "
              + (span.end() == null ? "end." : "start before its end.");
      coverage.doubt(
          new Draft(Kind.UNCHECKED, span.entryId(), text)
              .at(span.start())
              .facts(item.name())
              .criticalIf(item.critical()));
      return;
    }
    Duration length = Duration.between(span.start(), span.end());
    boolean tooShort = item.shortest() != null && length.compareTo(item.shortest()) < 0;
    if (tooShort || (item.longest() != null && length.compareTo(item.longest()) > 0)) {
      Duration limit = requireNonNull(tooShort ? item.shortest() : item.longest());
      String text =
          span.name()
              + " ran for "
              + Wording.duration(length)
              + ", "
              + (tooShort ? "shorter" : "longer")
              + " than "
              + Wording.duration(limit)
              + " ("
              + requirements.source()
              + ").";
      findings.add(
          new Draft(Kind.OUT_OF_LIMIT, span.entryId(), text)
              .at(span.start())
              .until(span.end())
              .facts(item.name(), length, limit)
              .criticalIf(item.critical()));
    }
  }

  private Step step(String name) {
    return byName.computeIfAbsent(name, unused -> new Step(parts(name)));
  }

  private List<Step> meaning(String path) {
    List<Set<String>> parts = parts(path).stream().map(SpecifiedSteps::spellings).toList();
    return byName.values().stream().filter(step -> means(step.parts, parts)).toList();
  }

  /**
   * A name means the steps whose path ends with its last part, and has its other parts in order.
   */
  private static boolean means(List<String> name, List<Set<String>> path) {
    int left = name.size();
    for (int i = path.size() - 1; i >= 0 && left > 0; i--) {
      if (path.get(i).contains(name.get(left - 1))) {
        left--;
      } else if (left == name.size()) {
        return false;
      }
    }
    return left == 0 && !name.isEmpty();
  }

  /** A journal's "heat:1-2" also answers to "heat:1" and "heat". */
  private static Set<String> spellings(String part) {
    Set<String> spellings = new HashSet<>(Recipe.spellings(part));
    spellings.add(part);
    spellings.add(Procedure.withoutLoop(part));
    return spellings;
  }

  private List<String> parts(String path) {
    return delimiter.splitAsStream(path).map(Fields::fold).filter(part -> !part.isEmpty()).toList();
  }
}
