package io.batchledger.server.desk;

import io.batchledger.archive.StoredEntry;
import io.batchledger.archive.StoredVersion;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds an entry in a stored version, be it nested in another. */
public final class Entries {
  /** Their entries hold no others, and they are the large ones. */
  private static final Set<Container> NESTING =
      EnumSet.complementOf(EnumSet.of(Container.EVENTS, Container.DATA_SETS));

  private Entries() {}

  /** The element with that EntryID; {@code record} gives the header. */
  public static Optional<Element> find(StoredVersion stored, String entryId) throws IOException {
    if (entryId.equals("record")) {
      Element header = stored.header();
      return Optional.of(
          header.withChildren(
              header.children().stream()
                  .filter(child -> Container.named(child.name()) == null)
                  .toList()));
    }
    Optional<Element> own = stored.entry(entryId).map(StoredEntry::element);
    if (own.isPresent()) {
      return own;
    }
    List<Element> found = new ArrayList<>();
    stored.forEach(NESTING, (container, entry) -> collect(entry, entryId, found));
    return found.stream().findFirst();
  }

  private static void collect(Element element, String entryId, List<Element> found) {
    if (entryId.equals(element.textAt("EntryID"))) {
      found.add(element);
    } else {
      element.children().forEach(child -> collect(child, entryId, found));
    }
  }
}
