package io.batchledger.review.findings;

import com.fasterxml.jackson.annotation.JsonValue;
import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.Wording;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the review looked at, so that "no findings" has a known meaning.
 *
 * @param counts for each sort of value that the record has, how many had no limits
 * @param checked one line for each check that had something to work on
 * @param withoutLimits the tags, tests, reported values and materials that had no limits
 * @param notChecked what could not be checked, and why
 */
public record Coverage(
    List<Count> counts,
    List<String> checked,
    Listing<String> withoutLimits,
    Listing<String> notChecked,
    Listing<KeptOut> keptOut) {

  /** What can be held to a limit. */
  public enum Sort {
    RESULT("result"),
    TAG("tag"),
    REPORTED_VALUE("reported value"),
    MATERIAL_TOTAL("material total"),
    STEP_DURATION("step duration");

    private final String noun;

    Sort(String noun) {
      this.noun = noun;
    }

    @JsonValue
    public String noun() {
      return noun;
    }
  }

  /** How many values of one sort the record has, and how many of them were held to no limit. */
  public record Count(Sort sort, long total, long unlimited) {
    Count plus(Count other) {
      return new Count(sort, total + other.total, unlimited + other.unlimited);
    }

    String all() {
      return Wording.count(total, sort.noun);
    }
  }

  /** How many results, tags, reported values and material totals were held to no limit. */
  public long unlimited() {
    return counts.stream().mapToLong(Count::unlimited).sum();
  }

  /** Whether the record has values, and each was held to a limit. */
  public boolean complete() {
    return !counts.isEmpty() && unlimited() == 0;
  }

  /** One sentence for the place where a person decides. */
  public String summary() {
    if (counts.isEmpty()) {
      return "The record has no value to hold to a limit.";
    }
    if (complete()) {
      return "Every value was held to a limit: "
          + Wording.list(counts.stream().map(Count::all).toList())
          + ".";
    }
    return Wording.list(
            counts.stream()
                .filter(count -> count.unlimited > 0)
                .map(count -> String.format(Locale.ROOT, "%,d of %s", count.unlimited, count.all()))
                .toList())
        + " had no limits.";
  }

  /** Collects the lines, each once. */
  public static final class Builder {
    private static final int LISTED = 300;

    private final Findings findings;
    private final Map<Sort, Count> counts = new EnumMap<>(Sort.class);
    private final Map<Sort, Count> nestedCounts = new EnumMap<>(Sort.class);
    private final List<String> checked = new ArrayList<>();
    private final Listing.Builder<String> withoutLimits = new Listing.Builder<>(LISTED);
    private final Listing.Builder<String> notChecked = new Listing.Builder<>(LISTED);
    private final Listing.Builder<KeptOut> keptOut = new Listing.Builder<>(Findings.LISTED);
    private final EntryIdMap seen = new EntryIdMap();

    public Builder(Findings findings) {
      this.findings = findings;
    }

    /** Adds a line such as "12 readings against limits", unless the count is 0. */
    public void checked(long count, String noun, String how) {
      if (count > 0) {
        checked(Wording.count(count, noun) + " " + how);
      }
    }

    public void checked(String line) {
      checked.add(line);
    }

    /** Counts a value that had limits. */
    public void held(Sort sort) {
      counts.merge(sort, new Count(sort, 1, 0), Count::plus);
    }

    /** Counts a value that had none, and lists it. */
    public void withoutLimits(Sort sort, String what) {
      counts.merge(sort, new Count(sort, 1, 1), Count::plus);
      list(withoutLimits, what);
    }

    /** Notes a check that nothing asked for. Where something did, use {@link #doubt}. */
    public void notChecked(String what) {
      list(notChecked, what);
    }

    /**
     * A check was due and could not be made. That is a finding, so that it cannot look like a pass.
     */
    public void doubt(Draft draft) {
      findings.add(draft);
      notChecked(draft.text);
    }

    public void keptOut(KeptOut values) {
      keptOut.accept(values);
    }

    /** Takes in the coverage of a record that is nested in this one. */
    public void addNested(String recordId, Coverage nested) {
      String place = "Nested record " + recordId + ": ";
      nested.counts.forEach(count -> nestedCounts.merge(count.sort, count, Count::plus));
      nested.withoutLimits.items().forEach(line -> list(withoutLimits, place + line));
      nested.notChecked.items().forEach(line -> list(notChecked, place + line));
      nested.keptOut.items().forEach(keptOut);
    }

    /**
     * Reports a record that has results or readings, of which none was held to a limit. Those of a
     * nested record do not count.
     */
    public void checkAnyWasHeld() {
      List<Count> measured =
          Stream.of(Sort.RESULT, Sort.TAG).filter(counts::containsKey).map(counts::get).toList();
      if (!measured.isEmpty()
          && measured.stream().allMatch(count -> count.unlimited == count.total)) {
        String text =
            "No result or reading was held to any limit. The record has "
                + Wording.list(measured.stream().map(Count::all).toList())
                + ". Limits come from the product's specification, the recipe or the data itself.";
        Draft draft = Draft.unchecked("record", "no-limits", text);
        measured.forEach(count -> draft.facts(count.sort, count.total));
        findings.add(draft);
      }
    }

    public Coverage build() {
      Map<Sort, Count> all = new EnumMap<>(counts);
      nestedCounts.forEach((sort, count) -> all.merge(sort, count, Count::plus));
      return new Coverage(
          List.copyOf(all.values()),
          List.copyOf(checked),
          withoutLimits.build(),
          notChecked.build(),
          keptOut.build());
    }

    private void list(Listing.Builder<String> lines, String line) {
      if (seen.add(line)) {
        lines.accept(Wording.brief(line));
      }
    }
  }
}
