package io.batchledger.review.findings;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects findings in bounded memory. Past {@link #LISTED} of one kind and severity, the rest
 * become one finding whose ID depends on all of them: it needs a disposition like any other, and a
 * new one when any of them changes.
 */
public final class Findings {
  /**
   * The release of the checks, which each signature and disposition names. It rises with any change
   * to what is found or to a finding's text. Release 0.1.0 had the checks of number 1.
   */
  public static final int CHECKS = 2;

  public static final int LISTED = 1000;
  private static final String REST = "/more~";

  private static final Comparator<Finding> ORDER =
      Comparator.comparing(Finding::severity)
          .thenComparing(Finding::kind)
          .thenComparing(Finding::time, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(Finding::id);

  private final EntryIdMap revisions = new EntryIdMap();
  private final Map<String, Finding> listed = new LinkedHashMap<>();
  private final Map<Group, Tally> tallies = new LinkedHashMap<>();

  private record Group(Kind kind, Severity severity) {}

  private static final class Tally {
    int listed;
    long more;
    long digest;
    @Nullable Finding firstUnlisted;
  }

  /** Notes a Change to an entry, which gives the findings on it new IDs. Call it before adding. */
  public void revise(String entryId, String changeId) {
    revisions.add(entryId, EntryIdMap.of(changeId));
  }

  /** What the Changes to an entry add up to, for a finding that stands for several entries. */
  public long revision(String entryId) {
    return revisions.sum(entryId);
  }

  public void add(Draft draft) {
    add(draft.finish(revisions.sum(draft.entryId)));
  }

  public void add(Finding finding) {
    Tally tally =
        tallies.computeIfAbsent(
            new Group(finding.kind(), finding.severity()), group -> new Tally());
    if (tally.listed < LISTED && !finding.id().startsWith(finding.kind().code() + REST)) {
      tally.listed++;
      String id = finding.id();
      for (int n = 2; listed.containsKey(id); n++) {
        id = finding.id() + "#" + n;
      }
      listed.put(id, copy(finding, id, finding.text(), finding.count()));
    } else {
      tally.more += finding.count();
      tally.digest += EntryIdMap.of(finding.id());
      tally.firstUnlisted = requireNonNullElse(tally.firstUnlisted, finding);
    }
  }

  /** Adds a finding of a record that is nested in this one. */
  public void addNested(String recordId, Finding finding) {
    String id = finding.id() + "@" + Sha256.hex(recordId).substring(0, 8);
    add(copy(finding, id, "Nested record " + recordId + ": " + finding.text(), finding.count()));
  }

  /** The gravest first. */
  public List<Finding> list() {
    List<Finding> all = new ArrayList<>(listed.values());
    all.sort(ORDER);
    tallies.forEach(
        (group, tally) -> {
          Finding first = tally.firstUnlisted;
          if (first != null) {
            String id = group.kind.code() + REST + HexFormat.of().toHexDigits(tally.digest);
            String text =
                Wording.count(tally.more, "more finding")
                    + " of this kind, too many to list. The first: "
                    + first.text();
            all.add(copy(first, id, text, tally.more));
          }
        });
    all.sort(Comparator.comparing(Finding::severity).thenComparing(Finding::kind));
    return List.copyOf(all);
  }

  private static Finding copy(Finding f, String id, String text, long count) {
    return new Finding(
        id,
        f.kind(),
        f.severity(),
        f.entryId(),
        text,
        f.time(),
        f.end(),
        f.trend(),
        f.peak(),
        count);
  }
}
