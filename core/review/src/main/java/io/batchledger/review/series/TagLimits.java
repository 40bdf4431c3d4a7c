package io.batchledger.review.series;

import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.Range;
import io.batchledger.review.limits.SeriesLimits;
import io.batchledger.review.limits.Verdict;
import io.batchledger.review.procedure.Allocations;
import io.batchledger.review.procedure.Course;
import io.batchledger.review.procedure.Procedure;
import io.batchledger.review.procedure.RecipeParameter;
import io.batchledger.review.procedure.RecipeStep;
import io.batchledger.review.procedure.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the limits that hold for a tag: its series' own, those of the recipe's parameters while
 * their steps ran, and the specification's.
 */
public final class TagLimits {
  private final Map<String, List<SeriesLimits.Period>> ofSeries;
  private final Set<String> unread;
  private final Procedure procedure;
  private final SpecifiedTags specified;
  private final Allocations allocations;
  private final Findings findings;
  private final Coverage.Builder coverage;

  public TagLimits(
      Map<String, List<SeriesLimits.Period>> ofSeries,
      Procedure procedure,
      SpecifiedTags specified,
      Course course,
      Findings findings,
      Coverage.Builder coverage) {
    this.ofSeries = ofSeries;
    this.unread = new TreeSet<>(ofSeries.keySet());
    this.procedure = procedure;
    this.specified = specified;
    this.allocations = course.allocations();
    this.findings = findings;
    this.coverage = coverage;
  }

  /** The entry is the tag's first DataSet. */
  List<Limit> of(Tag tag, String entryId) {
    List<Limit> limits = new ArrayList<>();
    boolean critical = false;
    for (RecipeStep step : procedure.steps()) {
      for (RecipeParameter parameter : step.parameters()) {
        if (parameter.governs(tag.name())) {
          critical |= parameter.critical();
          if (parameter.limits() == null) {
            parameter.shown();
          } else if (!(step.isRecipe() && procedure.isTakenUp(parameter))) {
            add(limits, tag, entryId, step, parameter);
          }
        }
      }
    }
    if (tag.series() != null) {
      limits.addAll(0, own(ofSeries.getOrDefault(tag.series(), List.of()), critical));
    }
    limits.addAll(specified.of(tag, entryId));
    limits.removeIf(limit -> !isComparable(tag, entryId, limit));
    return limits;
  }

  /** Notes that a tag has readings, though it may be one too many to check. */
  void saw(Tag tag) {
    if (tag.series() != null) {
      unread.remove(tag.series());
    }
  }

  void answered(Limit limit) {
    specified.answered(limit);
  }

  /** Reports the limits that met no tag. */
  void finish() {
    specified.finish(findings);
    for (String series : unread) {
      findings.add(
          new Draft(
              Kind.INCOMPLETE,
              series + "/limits",
              "The tag " + series.substring("series/".length()) + " has limits, but no readings."));
    }
  }

  /** One limit for each range that the series had, over all the periods in which it did. */
  private static List<Limit> own(List<SeriesLimits.Period> periods, boolean critical) {
    Map<Range, List<Windows.Window>> byRange = new LinkedHashMap<>();
    periods.forEach(
        period ->
            byRange
                .computeIfAbsent(period.range(), unused -> new ArrayList<>())
                .add(new Windows.Window(period.from(), period.to())));
    List<Limit> limits = new ArrayList<>();
    byRange.forEach(
        (range, windows) ->
            limits.add(
                new Limit(
                    Expectation.of(range),
                    "",
                    critical,
                    Scope.during(Windows.of(windows)),
                    null,
                    null)));
    return limits;
  }

  private boolean isComparable(Tag tag, String entryId, Limit limit) {
    Range range = limit.expectation().range();
    if (range == null || range.in(tag.unit()) != null) {
      return true;
    }
    String text =
        tag.label()
            + " is in "
            + tag.unit()
            + ", which cannot be compared with "
            + range.describe()
            + ".";
    coverage.doubt(
        Draft.unchecked(entryId, "unit/" + tag.key(), text)
            .trend(tag.key())
            .facts(tag.unit(), limit.facts())
            .criticalIf(limit.critical()));
    if (limit.parameter() != null) {
      limit.parameter().reached("", Verdict.UNDECIDED);
    }
    answered(limit);
    return false;
  }

  private void add(
      List<Limit> limits, Tag tag, String entryId, RecipeStep step, RecipeParameter parameter) {
    Expectation range = Expectation.of(parameter.limits());
    if (step.isRecipe()) {
      limits.add(
          new Limit(range, "the recipe", parameter.critical(), Scope.ALWAYS, parameter, null));
    } else if (tag.axis() != null) {
      String text =
          tag.label()
              + " was not held to the limits of "
              + step.path()
              + ": its readings have no clock time.";
      coverage.doubt(
          Draft.unchecked(entryId, "step/" + tag.key(), text)
              .trend(tag.key())
              .facts(step.path())
              .criticalIf(parameter.critical()));
      parameter.shown();
    } else {
      Windows windows =
          Windows.during(step.spans().stream().filter(span -> !isElsewhere(tag, span)).toList());
      if (!windows.isEmpty()) {
        limits.add(
            new Limit(
                range, step.path(), parameter.critical(), Scope.during(windows), parameter, null));
      }
    }
  }

  /** Two units may each have a tag of one name. */
  private boolean isElsewhere(Tag tag, Span span) {
    return tag.equipment() != null
        && span.equipment() != null
        && !tag.equipment().equals(span.equipment())
        && allocations.isUnit(tag.equipment())
        && allocations.isUnit(span.equipment());
  }
}
