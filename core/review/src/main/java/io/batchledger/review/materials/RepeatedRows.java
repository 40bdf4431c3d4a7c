package io.batchledger.review.materials;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds a row of a material table that was sent again with another amount. Such a row is named by
 * its content, so the new one does not replace the old, and both count towards the total.
 */
final class RepeatedRows {
  /** The source that the readers of tables give their events. */
  private static final String TABLE = "events/";

  private static final int MOST_ROWS = 20_000;

  private final Findings findings;
  private final Map<List<@Nullable Object>, MaterialUse> rows = new HashMap<>();

  RepeatedRows(Findings findings) {
    this.findings = findings;
  }

  void add(MaterialUse use) {
    if (!use.entryId().startsWith(TABLE) || use.quantity() == null) {
      return;
    }
    // Events come in order of time, so the rows that could still be repeated are the latest.
    if (rows.size() == MOST_ROWS) {
      rows.clear();
    }
    MaterialUse other = rows.putIfAbsent(Arrays.asList(use.subject(), use.time(), use.step()), use);
    if (other != null && !isSameRow(use, other)) {
      String text =
          requireNonNullElse(use.material(), "A material")
              + (use.lot() == null ? "" : ", lot " + use.lot() + ",")
              + " was "
              + use.direction().code()
              + " twice "
              + (use.time() == null ? "with no time" : "at one time")
              + ": "
              + amount(other)
              + " and "
              + amount(use)
              + ". Both count. If one row corrects the other, void the wrong one.";
      findings.add(
          new Draft(Kind.CONFLICT, use.entryId(), text).at(use.time()).facts(other.entryId()));
    }
  }

  /** A file that lists one row twice numbers the repeat, and means both. */
  private static boolean isSameRow(MaterialUse one, MaterialUse other) {
    return one.entryId()
        .replaceFirst("#\\d+$", "")
        .equals(other.entryId().replaceFirst("#\\d+$", ""));
  }

  private static String amount(MaterialUse use) {
    return Wording.quantity(requireNonNull(use.quantity()), use.unit());
  }
}
