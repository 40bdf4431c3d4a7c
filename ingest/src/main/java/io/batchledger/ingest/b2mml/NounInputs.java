package io.batchledger.ingest.b2mml;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.assembler.context.CatalogInputs;
import io.batchledger.avro.Input;
import io.batchledger.batchml.grammar.DocumentReader;
import io.batchledger.batchml.grammar.Node;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.CatalogException;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import io.batchledger.catalog.Kind;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.Source;
import io.batchledger.input.Ids;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Publishes a document's recipes, resources and schedules for the catalog. What belongs to one
 * batch goes into that batch's record: a control recipe that names it, or anything that a record
 * has a container for when the batch is given as an option.
 */
public final class NounInputs {
  private static final Map<String, Holder> HOLDERS =
      Map.ofEntries(
          holder("ControlRecipe", Container.CONTROL_RECIPES, "ControlRecipe"),
          holder("MasterRecipe", Container.MASTER_RECIPES, "MasterRecipe"),
          holder("RecipeElement", Container.RECIPE_ELEMENTS, "RecipeElementType"),
          holder("OperationsDefinition", Container.OPERATIONS_DEFINITIONS, "OperationsDefinition"),
          holder(
              "OperationsPerformance", Container.OPERATIONS_PERFORMANCES, "OperationsPerformance"),
          holder("OperationsSchedule", Container.OPERATIONS_SCHEDULES, "OperationsSchedule"),
          holder("ProductDefinition", Container.PRODUCT_DEFINITIONS, "ProductDefinition"),
          holder(
              "ProductionPerformance", Container.PRODUCTION_PERFORMANCES, "ProductionPerformaance"),
          holder("ProductionSchedule", Container.PRODUCTION_SCHEDULES, "ProductionSchedule"),
          holder("WorkDirective", Container.WORK_DIRECTIVES, "WorkDirective"),
          holder("WorkMaster", Container.WORK_MASTERS, "WorkMaster"),
          holder("WorkPerformance", Container.WORK_PERFORMANCES, "WorkPerformaance"),
          holder("WorkSchedule", Container.WORK_SCHEDULES, "WorkSchedule"));

  /** Bounds the memory that finding repeated IDs takes. */
  private static final int NAMES_REMEMBERED = 100_000;

  /** The container for a noun, and what the noun is called in its entry. */
  private record Holder(Container container, String field) {}

  private final Source source;
  private final Output out;
  private final EntryOutput entries;
  private final Map<String, Integer> contents = new HashMap<>();

  private NounInputs(Source source, Output out) {
    this.source = source;
    this.out = out;
    this.entries = new EntryOutput(source, out);
  }

  /** Reads the document a second time. */
  public static void publish(Source source, Output out) throws IOException {
    NounInputs inputs = new NounInputs(source, out);
    try (InputStream in = source.open()) {
      Node root = DocumentReader.read(in, warning -> {}, inputs::take).root();
      if (root.child("DataArea") == null) {
        inputs.noun(root);
      }
    }
  }

  /** The catalog's name for a noun. Two envelopes shorten the names of test specifications. */
  public static String fullName(String noun) {
    return noun.endsWith("TestSpec") ? noun + "ification" : noun;
  }

  private boolean take(List<Node> ancestors, Node piece) {
    String parent = ancestors.get(ancestors.size() - 1).name();
    if (parent.equals("DataArea")) {
      noun(piece);
      return true;
    }
    // A list that is an item itself, as a schedule is, must be seen whole.
    if (Kind.named(parent) != null) {
      return false;
    }
    if (!toRecord(piece)) {
      toCatalog(piece.line(), Element.named(parent).add(piece.toElement()).build());
    }
    return true;
  }

  private void noun(Node noun) {
    if (!toRecord(noun)) {
      toCatalog(noun.line(), Fields.renamed(noun.toElement(), fullName(noun.name())));
    }
  }

  private void toCatalog(int line, Element noun) {
    try {
      for (Item item : Items.of(noun)) {
        Input input = new Input();
        input.setCatalogItem(CatalogInputs.of(item, source.digest()));
        out.count(item.kind().element(), 1);
        countIfRepeated(item);
        out.send(line, input);
      }
    } catch (CatalogException e) {
      out.reject(
          line, new String(Canonical.bytes(noun), UTF_8), String.valueOf(e.getMessage()), null);
    }
  }

  private void countIfRepeated(Item item) {
    int content = item.element().hashCode();
    Integer earlier =
        contents.size() < NAMES_REMEMBERED
            ? contents.put(item.label(), content)
            : contents.replace(item.label(), content);
    if (earlier != null && earlier != content) {
      out.count(item.kind().element() + " that replace an earlier one with the same ID", 1);
    }
  }

  /** Sends the noun to its batch if it has one, and tells whether the catalog needs it no more. */
  private boolean toRecord(Node noun) {
    Holder holder = HOLDERS.get(noun.name());
    String batch =
        noun.textOf("BatchID").isEmpty()
            ? source.options().get(Option.BATCH)
            : noun.textOf("BatchID");
    if (holder == null || batch == null || batch.contains("{")) {
      return false;
    }
    Element content = Fields.renamed(entries.inUtc(noun), holder.field());
    String id =
        noun.textOf("ID").isEmpty()
            ? Sha256.hex(Canonical.bytes(content)).substring(0, 16)
            : noun.textOf("ID");
    String objectType = noun.name().replaceAll("(?<=.)(?=[A-Z])", " ");
    Element entry =
        Element.named(holder.container().entryElement())
            .text("EntryID", Ids.entry(noun.name(), id))
            .add(
                Element.code(
                    "ObjectType",
                    objectType,
                    objectType.startsWith("Operations") ? Set.of() : Set.of(objectType)))
            .add(content)
            .build();
    out.count(noun.name() + " for a record", 1);
    entries.send(
        noun.line(),
        new TargetRecord(null, batch, null),
        holder.container(),
        entries.complete(entry));
    return holder.container() == Container.CONTROL_RECIPES;
  }

  private static Map.Entry<String, Holder> holder(String noun, Container container, String field) {
    return Map.entry(noun, new Holder(container, field));
  }
}
