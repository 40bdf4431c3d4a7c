package io.batchledger.cli.schedule;

import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.grammar.Warning;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.CatalogException;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import io.batchledger.catalog.Kind;
import io.batchledger.failure.Failure;
import io.batchledger.scheduling.Scheduler;
import io.batchledger.scheduling.exchange.Orders;
import io.batchledger.scheduling.exchange.RecordedPerformance;
import io.batchledger.scheduling.plant.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The documents and records that {@code bpr schedule} is given, and which file each item is from.
 */
final class PlanningFiles {
  private static final Pattern LOST =
      Pattern.compile("(?s)(?!.* is empty;)(.*); (left out|kept as \\w+ of \\w+)");

  /** Another version may well allow these, but a plan without them would break a rule. */
  private static final Pattern CONSTRAINT =
      Pattern.compile(
          "Depend|Factor|Capability|Duration|(Specification|Requirement)Child|(Start|End)Time|Priority");

  private final Map<Item, Path> sources = new LinkedHashMap<>();
  private final Map<String, Item> byName = new HashMap<>();
  private final Map<String, Path> records = new HashMap<>();
  private final PrintWriter err;

  /** A folder stands for its XML files, but for those that the command is about to write. */
  PlanningFiles(List<Path> given, Set<Path> outputs, PrintWriter err) throws IOException {
    this.err = err;
    for (Path path : given) {
      if (!Files.isDirectory(path)) {
        read(path);
        continue;
      }
      try (Stream<Path> files = Files.list(path)) {
        for (Path file :
            files.filter(each -> each.toString().matches("(?is).*\\.xml")).sorted().toList()) {
          if (!outputs.contains(file.toAbsolutePath().normalize())) {
            read(file);
          }
        }
      }
    }
  }

  List<Item> items() {
    return List.copyOf(sources.keySet());
  }

  /** The file of a record's version that knows most; null if none was given. */
  @Nullable Path record(String id) {
    return records.get(id);
  }

  /** Such as {@code orders.xml:12: }, or nothing for what came from no file. */
  String locate(Place place) {
    Path file = sources.get(place.item());
    int line = file == null ? 0 : TrailFinder.line(file, place);
    return file == null ? "" : file + (line > 0 ? ":" + line : "") + ": ";
  }

  private void read(Path file) throws IOException {
    try {
      if (Files.isRegularFile(file) && isRecord(file)) {
        for (Element performance : RecordedPerformance.in(new RecordFile(file))) {
          Items.of(performance).forEach(item -> add(item, file));
          records.merge(
              Fields.textOrEmpty(performance, "ID"),
              file,
              (one, other) -> version(one) > version(other) ? one : other);
        }
        return;
      }
      Document document = Document.read(file);
      Set<String> shown = new HashSet<>();
      document.warnings().stream()
          .filter(warning -> shown.add(warning.message()))
          .forEach(warning -> warn(warning, file));
      for (Element noun : document.nouns()) {
        List<Item> items = Items.takes(noun.name()) ? Items.of(named(noun)) : List.of();
        if (!Items.takes(noun.name())
            || !items.stream()
                .allMatch(
                    item -> Scheduler.reads(item.kind()) || item.kind().name().endsWith("_TEST"))) {
          throw new Failure(
              Failure.FAILED,
              file
                  + ": a "
                  + noun.name()
                  + " cannot be used for planning; orders come as an OperationsSchedule, recipes as OperationsDefinitions");
        }
        items.forEach(item -> add(item, file));
      }
    } catch (DocumentException e) {
      throw new Failure(Failure.WRONG_CALL, e.in(file), e);
    } catch (CatalogException e) {
      throw new Failure(Failure.FAILED, file + ": " + e.getMessage(), e);
    }
  }

  /** A value that had no valid place may have been a constraint. */
  private void warn(Warning warning, Path file) {
    Matcher lost = LOST.matcher(warning.message());
    if (lost.matches() && (warning.fault() || namesAConstraint(lost.group(1)))) {
      throw new Failure(
          Failure.FAILED,
          file
              + ":"
              + warning.line()
              + ": "
              + lost.group(1)
              + ", and no plan is made without it; correct it, or remove it");
    }
    err.println(warning.in(file));
  }

  /**
   * Goes by the names in the lost value's path. Attributes, extensions and envelopes set no rule.
   */
  private static boolean namesAConstraint(String loss) {
    String path = loss.replaceAll("\\[[^\\]]*]", "").split(" ", 2)[0];
    return !loss.endsWith("is an extension")
        && !path.contains("@")
        && !path.contains("ApplicationArea")
        && CONSTRAINT.matcher(path).find();
  }

  private void add(Item item, Path file) {
    boolean happened =
        item.kind() == Kind.OPERATIONS_PERFORMANCE || item.kind() == Kind.OPERATIONS_RESPONSE;
    Item earlier = happened ? null : byName.putIfAbsent(item.label(), item);
    if (earlier != null && !earlier.equals(item)) {
      // A plan has the same ID as its orders. Given both, the orders count: they may have grown
      // since.
      if (item.kind() != Kind.OPERATIONS_SCHEDULE
          || Orders.isPlan(item.element()) == Orders.isPlan(earlier.element())) {
        throw new Failure(
            Failure.FAILED,
            file
                + ": "
                + item.label()
                + " is defined differently in "
                + sources.get(earlier)
                + "; give only one of them");
      }
      if (Orders.isPlan(item.element())) {
        return;
      }
      sources.remove(earlier);
      byName.put(item.label(), item);
    }
    sources.putIfAbsent(item, file);
  }

  /** A schedule with no ID would fall apart into its orders, and lose its StartTime. */
  private static Element named(Element noun) {
    return noun.name().equals("OperationsSchedule") && Fields.text(noun, "ID") == null
        ? Fields.with(noun, "ID", List.of(Element.leaf("ID", "schedule")))
        : noun;
  }

  private static long version(Path record) {
    try {
      BigDecimal version = Fields.number(Fields.text(new RecordFile(record).header(), "Version"));
      return version == null ? 0 : version.longValue();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A record may be far too large to read whole. */
  private static boolean isRecord(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      XMLStreamReader reader = Xml.reader(in);
      reader.nextTag();
      return reader.getLocalName().endsWith("BatchProductionRecord");
    } catch (XMLStreamException e) {
      return false; // The document reader says what is wrong with it.
    }
  }
}
