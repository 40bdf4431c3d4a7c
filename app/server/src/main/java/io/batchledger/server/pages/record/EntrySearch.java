package io.batchledger.server.pages.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.BadCursorException;
import io.batchledger.archive.Page;
import io.batchledger.archive.StoredEntry;
import io.batchledger.archive.StoredVersion;
import io.batchledger.batchml.record.Container;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a container a page at a time, keeping the entries whose text holds every word asked for.
 */
final class EntrySearch {
  private static final int ROWS = 100;

  /** Bounds one request's work. The page then offers to search on. */
  private static final int MOST_READ = 200_000;

  private static final Pattern MARKUP =
      Pattern.compile("<[^>]*?(?: OtherValue=\"([^\"]*)\"[^>]*)?>");

  private EntrySearch() {}

  /** A cursor is the last entry's time, a space, and its EntryID. */
  static Page<StoredEntry> page(
      StoredVersion stored, Container container, String query, @Nullable String cursor) {
    List<String> words =
        Stream.of(
                query
                    .toLowerCase(Locale.ROOT)
                    .replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .split("\\s+"))
            .filter(word -> !word.isEmpty())
            .toList();
    List<StoredEntry> found = new ArrayList<>();
    String at = requireNonNullElse(cursor, " ");
    for (int read = 0; read < MOST_READ; ) {
      List<StoredEntry> entries = after(stored, container, at, words.isEmpty() ? ROWS + 1 : 2000);
      if (entries.isEmpty()) {
        return new Page<>(found, null);
      }
      for (StoredEntry entry : entries) {
        if (matches(entry, words)) {
          if (found.size() == ROWS) {
            return new Page<>(found, at);
          }
          found.add(entry);
        }
        at = Objects.toString(entry.time(), "") + " " + entry.entryId();
      }
      read += entries.size();
    }
    return new Page<>(found, at);
  }

  private static List<StoredEntry> after(
      StoredVersion stored, Container container, String cursor, int limit) {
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
  private static boolean matches(StoredEntry entry, List<String> words) {
    if (words.isEmpty()) {
      return true;
    }
    String xml = new String(entry.xml(), UTF_8);
    return words.stream().allMatch(xml.toLowerCase(Locale.ROOT)::contains)
        && words.stream()
            .allMatch(MARKUP.matcher(xml).replaceAll(" $1 ").toLowerCase(Locale.ROOT)::contains);
  }
}
