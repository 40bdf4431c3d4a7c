package io.batchledger.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names of records and entries. */
public final class Ids {
  /** The record's own EntryID. */
  public static final String RECORD = "record";

  private static final List<String> OWN =
      List.of("record/", "change/", "series/", "sample/", "review/", "sign/");

  private Ids() {}

  public static String record(@Nullable String site, String batchId) {
    return site == null ? batchId : site + ":" + batchId;
  }

  public static String entry(@Nullable String source, String id) {
    return source == null ? escape(id) : escape(source) + "/" + escape(id);
  }

  /** The EntryID or XPath that an input means by a reference. One with a slash is whole already. */
  public static String reference(@Nullable String source, String reference) {
    return reference.equals(RECORD) || reference.contains("/")
        ? reference
        : entry(source, reference);
  }

  /** Whether an EntryID is one that only the product may give. Readers ignore space around it. */
  public static boolean isOwn(String given) {
    String entryId = given.strip();
    for (String prefix : OWN) {
      if (entryId.startsWith(prefix)) {
        return true;
      }
    }
    return entryId.equals(RECORD);
  }

  /** Makes text safe as one part of an EntryID. */
  public static String escape(String part) {
    return part.replace("%", "%25").replace("/", "%2F");
  }
}
