package io.batchledger.review.series;

import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.limits.Range;
import io.batchledger.review.procedure.Allocations;
import io.batchledger.review.procedure.Course;
import io.batchledger.review.procedure.Procedure;
import io.batchledger.review.procedure.RecipeParameter;
import io.batchledger.review.procedure.RecipeStep;
import io.batchledger.review.procedure.Span;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Finds the limits that hold for a tag: its series' own, and those of the recipe's parameters while
 * their steps ran.
 */
public final class TagLimits {
  private final Map<String, Range> ofSeries;
  private final Procedure procedure;
  private final Allocations allocations;

  public TagLimits(Map<String, Range> ofSeries, Procedure procedure, Course course) {
    this.ofSeries = ofSeries;
    this.procedure = procedure;
    this.allocations = course.allocations();
  }

  Allocations allocations() {
    return allocations;
  }

  List<Excursions> of(Tag tag, Findings findings, Coverage.Builder coverage) {
    List<Excursions.Limit> limits = new ArrayList<>();
    boolean critical = false;
    for (RecipeStep step : procedure.steps()) {
      for (RecipeParameter parameter : step.parameters()) {
        if (parameter.governs(tag.name())) {
          critical |= parameter.critical();
          Range range = parameter.limits();
          if (range != null && !(step.isRecipe() && procedure.isTakenUp(parameter))) {
            add(limits, tag, step, parameter, range, coverage);
          }
        }
      }
    }
    Range own = tag.series() == null ? null : ofSeries.get(tag.series());
    if (own != null) {
      limits.add(0, new Excursions.Limit(own, "", critical, Excursions.ALWAYS, null));
    }
    List<Excursions> checks = new ArrayList<>();
    for (Excursions.Limit limit : limits) {
      Range range = limit.range().in(tag.unit());
      if (range == null) {
        coverage.notChecked(
            tag.label()
                + ": its unit "
                + tag.unit()
                + " cannot be compared with "
                + limit.range().describe());
      } else {
        checks.add(new Excursions(tag, limit, range, findings));
      }
    }
    return checks;
  }

  private void add(
      List<Excursions.Limit> limits,
      Tag tag,
      RecipeStep step,
      RecipeParameter parameter,
      Range range,
      Coverage.Builder coverage) {
    if (step.isRecipe()) {
      limits.add(
          new Excursions.Limit(
              range, "the recipe", parameter.critical(), Excursions.ALWAYS, parameter));
    } else if (tag.axis() != null) {
      coverage.notChecked(
          tag.label()
              + " against the limits of "
              + step.path()
              + ": its readings have no clock time");
    } else {
      NavigableMap<Long, Long> windows = new TreeMap<>();
      for (Span span : step.spans()) {
        if (!isElsewhere(tag, span)) {
          windows.merge(
              nanos(span.start()),
              span.end() == null ? Long.MAX_VALUE : nanos(span.end()),
              Math::max);
        }
      }
      if (!windows.isEmpty()) {
        limits.add(
            new Excursions.Limit(range, step.path(), parameter.critical(), windows, parameter));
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

  private static long nanos(Instant time) {
    return Math.max(-9_000_000_000L, Math.min(9_000_000_000L, time.getEpochSecond()))
            * 1_000_000_000L
        + time.getNano();
  }
}
