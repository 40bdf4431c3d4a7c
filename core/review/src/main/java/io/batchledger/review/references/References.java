package io.batchledger.review.references;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows references by EntryID or XPath. It keeps 8 bytes of each EntryID, and the references that
 * it has not yet resolved.
 */
public final class References {
  private static final int LISTED = 3000;
  private static final int MOST_WAITING = 20_000;
  private static final int MOST_PATHS = 200;

  private final Element header;
  private final EntryIdMap ids = new EntryIdMap();

  /**
   * Entries that a Change of ours names. They may have left the record, which the Change explains.
   */
  private final EntryIdMap changed = new EntryIdMap();

  private final Listing.Builder<Reference> listed = new Listing.Builder<>(LISTED);
  private final Listing.Builder<Reference> waiting = new Listing.Builder<>(MOST_WAITING);
  private final Map<String, EntryPath> paths = new HashMap<>();
  private final Map<String, String> pathTargets = new HashMap<>();

  public References(Element header) {
    this.header = header;
    Stream.of("record", Fields.entryId(header), Fields.text(header, "ID"))
        .filter(Objects::nonNull)
        .forEach(ids::add);
  }

  public void add(Container container, Element entry) {
    addIds(container, entry);
    forEachIn(
        container,
        entry,
        reference -> {
          listed.accept(reference);
          if (container == Container.CHANGE_HISTORY && reference.from().startsWith("change/")) {
            changed.add(reference.to());
          } else if (!ids.contains(reference.to())) {
            waiting.accept(reference);
            if (paths.size() < MOST_PATHS) {
              paths.computeIfAbsent(reference.to(), EntryPath::parse);
            }
          }
        });
  }

  public Listing<Reference> finish(EntrySource source, Findings findings, Coverage.Builder coverage)
      throws IOException {
    followPaths(source);
    Consumer<Reference> check =
        reference -> {
          String to = reference.to();
          // A reviewer's remark may name a DataSet that has since been cut anew.
          if (target(to) != null
              || changed.contains(to)
              || reference.from().startsWith("review/")) {
            return;
          }
          if (EntryPath.looksLikeOne(to) && !paths.containsKey(to)) {
            coverage.doubt(
                new Draft(
                        Kind.UNCHECKED,
                        reference.from(),
                        "The XPath " + to + " in " + reference.from() + " was not followed.")
                    .facts(to)
                    .severity(Severity.MINOR));
          } else {
            findings.add(
                new Draft(
                        Kind.DANGLING_REFERENCE,
                        reference.from(),
                        reference.from() + " refers to " + to + ", which is not in the record.")
                    .facts(to));
          }
        };
    Listing<Reference> open = waiting.build();
    if (open.omitted() == 0) {
      open.items().forEach(check);
    } else {
      source.forEach(
          EnumSet.allOf(Container.class), (container, entry) -> forEachIn(container, entry, check));
    }
    Listing<Reference> all = listed.build();
    coverage.checked(all.total(), "reference", "for a target");
    return new Listing<>(all.items().stream().map(this::resolved).toList(), all.total());
  }

  private Reference resolved(Reference reference) {
    String target = target(reference.to());
    return target == null ? reference : new Reference(reference.from(), target, true);
  }

  private @Nullable String target(String text) {
    return ids.contains(text) ? text : pathTargets.get(text);
  }

  private void followPaths(EntrySource source) throws IOException {
    Map<String, EntryPath> open = new HashMap<>(paths);
    open.keySet().removeIf(ids::contains);
    Set<Container> containers = EnumSet.noneOf(Container.class);
    open.forEach(
        (text, path) -> {
          if (path.selectsIn(header)) {
            pathTargets.put(text, "record");
          }
          containers.addAll(path.containers());
        });
    open.keySet().removeAll(pathTargets.keySet());
    if (open.isEmpty()) {
      return;
    }
    Map<Container, Integer> positions = new EnumMap<>(Container.class);
    source.forEach(
        containers,
        (container, entry) -> {
          int position = positions.merge(container, 1, Integer::sum);
          open.entrySet()
              .removeIf(
                  path -> {
                    String target = path.getValue().select(header, container, entry, position);
                    if (target != null) {
                      pathTargets.put(path.getKey(), target);
                    }
                    return target != null;
                  });
        });
  }

  private void addIds(Container container, Element element) {
    for (Element child : element.children()) {
      if (child.name().equals("EntryID")) {
        ids.add(child.text().strip());
      } else if (container == Container.SAMPLES || container == Container.NESTED_RECORD) {
        addIds(container, child);
      }
    }
  }

  private static void forEachIn(Container container, Element entry, Consumer<Reference> action) {
    for (String to :
        Fields.texts(
            entry, container == Container.EVENTS ? "AssociatedEventID" : "RecordReference")) {
      action.accept(new Reference(Fields.entryId(entry), Wording.brief(to), false));
    }
  }
}
