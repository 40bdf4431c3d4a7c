package io.batchledger.review.series;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.catalog.specification.Requirement;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.NamePattern;
import io.batchledger.review.limits.Requirements;
import io.batchledger.review.procedure.Span;
import io.batchledger.review.procedure.SpecifiedSteps;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Gives each tag the limits of the specification's items that fit it, and reports unmet items. */
public final class SpecifiedTags {
  /** An item, and what became of it. */
  private static final class Item {
    final Requirement requirement;
    final NamePattern pattern;
    boolean found;
    boolean answered;

    Item(Requirement requirement) {
      this.requirement = requirement;
      this.pattern = new NamePattern(requirement.name());
    }
  }

  private final Requirements requirements;
  private final SpecifiedSteps steps;
  private final Conditions conditions;
  private final Coverage.Builder coverage;
  private final List<Item> items;
  private final IdentityHashMap<Requirement, Item> byRequirement = new IdentityHashMap<>();

  public SpecifiedTags(
      Requirements requirements,
      SpecifiedSteps steps,
      Conditions conditions,
      Coverage.Builder coverage) {
    this.requirements = requirements;
    this.steps = steps;
    this.conditions = conditions;
    this.coverage = coverage;
    this.items = requirements.tags().stream().map(Item::new).toList();
    items.forEach(item -> byRequirement.put(item.requirement, item));
  }

  /** The entry is the tag's first DataSet. */
  List<Limit> of(Tag tag, String entryId) {
    List<Limit> limits = new ArrayList<>();
    for (Item item : items) {
      if (tag.fits(item.pattern)) {
        item.found = true;
        Requirement own = item.requirement;
        String source =
            requirements.source()
                + (own.step() == null ? "" : ", during " + own.step())
                + (own.condition() == null ? "" : ", while " + own.condition());
        limits.add(
            new Limit(
                Expectation.of(own), source, own.critical(), scope(own, tag, entryId), null, own));
      }
    }
    // If its logging stopped, the condition would keep its last state, and readings out.
    if (conditions.dependOn(tag)) {
      limits.add(Limit.PRESENCE);
    }
    return limits;
  }

  /** Notes that an item has met a reading, or has a finding that says why not. */
  void answered(Limit limit) {
    if (limit.item() != null) {
      requireNonNull(byRequirement.get(limit.item())).answered = true;
    }
  }

  void finish(Findings findings) {
    Set<String> missing = new HashSet<>();
    for (Item item : items) {
      Requirement own = item.requirement;
      if (!own.required() || item.answered) {
        continue;
      }
      if (item.found) {
        String when =
            own.step() != null && steps.spans(own.step()).isEmpty()
                ? "its step " + own.step() + " did not run"
                : "none came while its rules held";
        coverage.doubt(
            Draft.unchecked(
                    SealedSpecification.ENTRY_ID,
                    "specified/tag/" + own.name(),
                    "No reading of the specified tag "
                        + Requirements.title(own)
                        + " counted: "
                        + when
                        + ".")
                .facts(own.step(), own.condition())
                .criticalIf(own.critical()));
      } else if (missing.add(own.name() + "\n" + own.critical())) {
        findings.add(requirements.missing(Kind.INCOMPLETE, "tag", own, "has no readings"));
      }
    }
  }

  /** A rule that cannot be applied keeps no reading out. */
  private Scope scope(Requirement item, Tag tag, String entryId) {
    List<String> faults = new ArrayList<>();
    Windows step = Windows.ALWAYS;
    if (item.step() != null && tag.axis() != null) {
      faults.add("its readings have no clock time to place them in the step " + item.step());
    } else if (item.step() != null) {
      step = Windows.during(nearest(steps.spans(item.step()), tag));
    }
    Windows condition = Windows.ALWAYS;
    if (item.condition() != null) {
      Conditions.Held held = conditions.of(item.condition(), tag);
      condition = held.windows();
      if (held.fault() != null) {
        faults.add(
            "every reading counts, because the condition's "
                + item.condition().tag()
                + " "
                + held.fault());
      }
    }
    if (tag.extent(Duration.ZERO) == null
        && (item.settle() != null || item.longerThan() != null || item.silence() != null)) {
      faults.add("its readings have no time to measure a duration by");
    }
    if (!faults.isEmpty()) {
      String text =
          "The specification's rules for "
              + tag.label()
              + " could not all be applied: "
              + String.join("; ", faults)
              + ".";
      coverage.doubt(
          Draft.unchecked(entryId, "rules/" + tag.key(), text)
              .trend(tag.key())
              .facts(item.step(), item.condition())
              .criticalIf(item.critical()));
    }
    return new Scope(step, condition, requireNonNullElse(tag.extent(item.settle()), 0L));
  }

  /** Where a step ran on the tag's own equipment, its runs on other equipment are not meant. */
  private static List<Span> nearest(List<Span> spans, Tag tag) {
    return tag.equipment() != null
            && spans.stream().anyMatch(span -> tag.equipment().equals(span.equipment()))
        ? spans.stream()
            .filter(span -> span.equipment() == null || span.equipment().equals(tag.equipment()))
            .toList()
        : spans;
  }
}
