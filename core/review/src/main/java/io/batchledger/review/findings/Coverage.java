package io.batchledger.review.findings;

import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.Wording;
import java.util.ArrayList;
import java.util.List;

/**
 * What the review looked at, so that "no findings" has a known meaning.
 *
 * @param checked one line for each check that had something to work on
 * @param withoutLimits the tags, tests and reported values that had no limits
 * @param notChecked what could not be checked, and why
 */
public record Coverage(
    List<String> checked, Listing<String> withoutLimits, Listing<String> notChecked) {

  /** Collects the lines, each once. */
  public static final class Builder {
    private static final int LISTED = 300;

    private final List<String> checked = new ArrayList<>();
    private final Listing.Builder<String> withoutLimits = new Listing.Builder<>(LISTED);
    private final Listing.Builder<String> notChecked = new Listing.Builder<>(LISTED);
    private final EntryIdMap seen = new EntryIdMap();

    /** Adds a line such as "12 readings against limits", unless the count is 0. */
    public void checked(long count, String noun, String how) {
      if (count > 0) {
        checked.add(Wording.count(count, noun) + " " + how);
      }
    }

    public void withoutLimits(String what) {
      if (seen.add(what)) {
        withoutLimits.accept(Wording.brief(what));
      }
    }

    public void notChecked(String what) {
      if (seen.add(what)) {
        notChecked.accept(Wording.brief(what));
      }
    }

    public Coverage build() {
      return new Coverage(List.copyOf(checked), withoutLimits.build(), notChecked.build());
    }
  }
}
