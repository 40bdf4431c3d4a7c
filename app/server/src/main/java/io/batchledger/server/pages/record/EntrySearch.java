package io.batchledger.server.pages.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.BadCursorException;
import io.batchledger.archive.Page;
import io.batchledger.archive.StoredEntry;
import io.batchledger.archive.StoredVersion;
import io.batchledger.archive.sql.SearchWords;
import io.batchledger.batchml.record.Container;
import io.batchledger.reports.time.SiteTime;
import io.batchledger.server.http.Problem;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a container a page at a time, keeping the entries of a span of time that hold some words.
 */
final class EntrySearch {
  private static final int ROWS = 100;

  /** Bounds one request's work. The page then offers to search on. */
  private static final int MOST_READ = 200_000;

  private static final Pattern MARKUP =
      Pattern.compile("<[^>]*?(?: OtherValue=\"([^\"]*)\"[^>]*)?>");

  private static final int NEIGHBOURS = 10;

  /**
   * A page of hits.
   *
   * @param count the hits from this page on
   * @param counted false if the search stopped before the end, so that there may be more
   */
  record Hits(Page<StoredEntry> page, long count, boolean counted) {}

  private final StoredVersion stored;
  private final Container container;
  private final SiteTime times;

  EntrySearch(StoredVersion stored, Container container, SiteTime times) {
    this.stored = stored;
    this.container = container;
    this.times = times;
  }

  /** A cursor is the last entry's time, a space, and its EntryID. */
  Hits find(
      SearchWords words, @Nullable Instant from, @Nullable Instant to, @Nullable String cursor) {
    boolean unfiltered = words.isEmpty() && from == null && to == null;
    List<StoredEntry> found = new ArrayList<>();
    long count = 0;
    boolean ended = false;
    String at = requireNonNullElse(cursor, Objects.toString(from, "") + " ");
    for (int read = 0; !ended && read < MOST_READ && !(unfiltered && count > ROWS); ) {
      List<StoredEntry> entries = after(at, unfiltered ? ROWS + 1 : 2000);
      ended = entries.isEmpty();
      for (StoredEntry entry : entries) {
        Instant time = entry.time();
        ended = to != null && time != null && time.isAfter(to);
        if (!ended && (to == null || time != null) && matches(entry, words) && ++count <= ROWS) {
          found.add(entry);
        }
        at = cursor(entry);
      }
      read += entries.size();
    }
    String next = count > ROWS ? cursor(found.get(ROWS - 1)) : ended ? null : at;
    return new Hits(new Page<>(found, next), count, ended);
  }

  /** An entry among those just before and after it. */
  List<StoredEntry> around(String entryId) {
    StoredEntry hit =
        stored
            .entry(entryId)
            .filter(entry -> entry.container() == container)
            .orElseThrow(() -> new Problem(404, "this list has no entry '" + entryId + "'"));
    List<StoredEntry> entries = new ArrayList<>(stored.before(hit, NEIGHBOURS));
    Collections.reverse(entries);
    entries.add(hit);
    entries.addAll(after(cursor(hit), NEIGHBOURS));
    return entries;
  }

  private static String cursor(StoredEntry entry) {
    return Objects.toString(entry.time(), "") + " " + entry.entryId();
  }

  private List<StoredEntry> after(String cursor, int limit) {
    String[] parts = cursor.split(" ", 2);
    try {
      return stored.entries(
          container,
          parts[0].isEmpty() ? null : Instant.parse(parts[0]),
          parts.length == 2 ? parts[1] : "",
          limit);
    } catch (DateTimeParseException e) {
      throw new BadCursorException();
    }
  }

  /** Looks at the sealed bytes first, which spares most entries any further work. */
  private boolean matches(StoredEntry entry, SearchWords words) {
    if (words.isEmpty()) {
      return true;
    }
    String xml = new String(entry.xml(), UTF_8);
    String shownTime = " " + times.text(entry.time());
    return words.areIn(unescaped(xml) + shownTime)
        && words.areIn(unescaped(MARKUP.matcher(xml).replaceAll(" $1 ")) + shownTime);
  }

  private static String unescaped(String xml) {
    return xml.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
  }
}
