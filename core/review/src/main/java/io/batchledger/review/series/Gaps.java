package io.batchledger.review.series;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.procedure.Allocations;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Joins the gaps that tags of one equipment share, so that a logger's outage is one finding. */
final class Gaps {
  private static final int KEPT = 5000;
  private static final int NAMED = 5;

  private record Outage(@Nullable String equipment, @Nullable String axis, long from, long to) {}

  private record Affected(Tag tag, Reading first, SortedSet<String> tags) {}

  private final Map<Outage, Affected> outages = new LinkedHashMap<>();
  private final Allocations allocations;
  private final Findings findings;

  Gaps(Allocations allocations, Findings findings) {
    this.allocations = allocations;
    this.findings = findings;
  }

  /** Says whether it is a gap, which it is not if the batch had let the equipment go. */
  boolean add(Tag tag, Reading before, long end) {
    Instant from = tag.instant(before.x());
    if (from != null && allocations.wasAway(tag.equipment(), from, Instant.ofEpochSecond(0, end))) {
      return false;
    }
    if (outages.size() == KEPT) {
      report();
    }
    outages
        .computeIfAbsent(
            new Outage(tag.equipment(), tag.axis(), before.x(), end),
            unused -> new Affected(tag, before, new TreeSet<>()))
        .tags()
        .add(tag.name());
    return true;
  }

  void report() {
    outages.forEach(
        (outage, affected) -> {
          Tag tag = affected.tag();
          SortedSet<String> tags = affected.tags();
          String names =
              tags.stream().limit(NAMED).collect(Collectors.joining(", "))
                  + (tags.size() > NAMED
                      ? " and " + Wording.count(tags.size() - NAMED, "more tag")
                      : "");
          String text =
              "No readings of "
                  + names
                  + (tag.equipment() == null ? "" : " on " + tag.equipment())
                  + (outage.to() > outage.from()
                      ? " for " + tag.length(outage.from(), outage.to())
                      : "")
                  + " from "
                  + tag.when(outage.from())
                  + ".";
          findings.add(
              tag.draft(Kind.DATA_GAP, affected.first(), outage.to(), text)
                  .about(requireNonNullElse(tag.equipment(), "") + "/" + tag.when(outage.from()))
                  .facts(outage.to(), tags));
        });
    outages.clear();
  }
}
