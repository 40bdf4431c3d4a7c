package io.batchledger.review.events;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.limits.Range;
import io.batchledger.review.limits.SeriesLimits;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the batch declared of itself and what the assembler noted, and whether the record lives up
 * to it.
 */
public final class Completeness {
  private static final int MOST_TAGS = 20_000;
  private static final String LIMITS = "/limits";

  private final Findings findings;
  private final Coverage.Builder coverage;
  private final Map<String, List<SeriesLimits.Period>> seriesLimits = new HashMap<>();
  private long skippedLimits;
  private @Nullable PlantEvent batch;
  private boolean closed;

  public Completeness(Findings findings, Coverage.Builder coverage) {
    this.findings = findings;
    this.coverage = coverage;
  }

  public void add(PlantEvent event) {
    String id = event.entryId();
    String message = requireNonNullElse(event.message(), "no reason given");
    if (id.startsWith("series/") && id.endsWith(LIMITS)) {
      limits(event);
    } else if (id.equals("record/batch")) {
      batch = event;
    } else if (id.equals("record/closed")) {
      closed = true;
      coverage.notChecked("The batch's end: it was closed by hand" + event.by());
    } else if (id.equals("record/cancelled")) {
      closed = true;
      findings.add(
          new Draft(Kind.ABORT, id, "The batch was cancelled" + event.by() + ": " + message));
    } else if (id.startsWith("record/rejected/")) {
      findings.add(
          new Draft(Kind.INCOMPLETE, id, "An input for this batch was rejected: " + message));
    } else if (id.startsWith("record/restored/")) {
      findings.add(new Draft(Kind.INCOMPLETE, id, message + "."));
    } else if (id.startsWith("record/revised/")) {
      findings.add(new Draft(Kind.CONFLICT, id, message));
    } else if (event.type().equals("General")
        && "control-tags".equals(Fields.text(event.xml(), "Category"))) {
      findings.add(new Draft(Kind.INCOMPLETE, id, message).at(event.time()));
    } else if (id.startsWith("record/gap/")) {
      String from = event.attribute("From");
      String to = event.attribute("To");
      findings.add(
          new Draft(
                  Kind.DATA_GAP, id, message + event.place() + ", from " + from + " to " + to + ".")
              .at(Fields.instant(from))
              .until(Fields.instant(to))
              .facts(from, to)
              .severity(Severity.MAJOR));
    }
  }

  /** The limits of each series, by the start that the EntryIDs of its DataSets share. */
  public Map<String, List<SeriesLimits.Period>> seriesLimits() {
    return seriesLimits;
  }

  public boolean closed() {
    return closed;
  }

  public @Nullable String recipeId() {
    return declared("RecipeID");
  }

  public @Nullable String recipeVersion() {
    return declared("RecipeVersion");
  }

  public @Nullable String orderId() {
    return declared("OrderID");
  }

  public @Nullable Range batchSize() {
    return Range.value(declared("BatchSize"), declared("BatchSizeUnit"));
  }

  public void finish(
      boolean ended,
      BiPredicate<String, @Nullable String> hasRecipe,
      Predicate<String> hasTest,
      Predicate<String> hasTag) {
    if (!ended) {
      findings.add(
          new Draft(Kind.INCOMPLETE, "record", "The batch has not ended.").about("not-ended"));
    }
    if (skippedLimits > 0) {
      coverage.doubt(
          Draft.unchecked(
                  "record",
                  "series-limits",
                  "Only the limits of the first "
                      + Wording.count(MOST_TAGS, "tag")
                      + " were applied.")
              .facts(skippedLimits));
    }
    String recipe = recipeId();
    if (recipe != null && !hasRecipe.test(recipe, recipeVersion())) {
      missing(
          "recipe/" + recipe,
          "The batch names recipe "
              + recipe
              + (recipeVersion() == null ? "" : " version " + recipeVersion())
              + ", which is not in the record.");
    }
    expect("test", hasTest, "has no result");
    expect("tag", hasTag, "has no readings");
  }

  private void expect(String noun, Predicate<String> present, String lack) {
    if (batch != null) {
      Set<String> names = new LinkedHashSet<>(batch.attributeValues("Expected" + noun + "s"));
      names.addAll(batch.attributeValues("Expected" + noun));
      names.stream()
          .filter(present.negate())
          .forEach(
              name ->
                  missing(
                      noun + "/" + name, "The expected " + noun + " " + name + " " + lack + "."));
      coverage.checked(names.size(), "expected " + noun, "for being there");
    }
  }

  private void missing(String subject, String text) {
    findings.add(new Draft(Kind.INCOMPLETE, "record/batch", text).about(subject));
  }

  private void limits(PlantEvent event) {
    String id = event.entryId();
    String series = id.substring(0, id.length() - LIMITS.length());
    SeriesLimits limits = new SeriesLimits(event);
    for (String unreadable : limits.unreadable()) {
      coverage.doubt(
          new Draft(
                  Kind.UNCHECKED,
                  id,
                  "The limit " + unreadable + " of " + series + " cannot be read.")
              .facts(unreadable));
    }
    if (limits.notKeptFrom() != null) {
      coverage.doubt(
          Draft.unchecked(
              id,
              "limits-not-kept/" + series,
              "The limits of "
                  + series
                  + " changed too often to keep. Its readings from "
                  + limits.notKeptFrom()
                  + " on were not held to them."));
    }
    if (!limits.periods().isEmpty() && seriesLimits.size() == MOST_TAGS) {
      skippedLimits++;
    } else if (!limits.periods().isEmpty()) {
      seriesLimits.put(series, limits.periods());
    }
  }

  private @Nullable String declared(String attribute) {
    return batch == null ? null : batch.attribute(attribute);
  }
}
