package io.batchledger.assembler.context;

import io.batchledger.avro.CatalogItem;
import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.CatalogException;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import io.batchledger.catalog.Kind;
import io.batchledger.input.BadInputException;
import io.batchledger.wire.Fragments;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Catalog items as they travel. */
public final class CatalogInputs {
  private CatalogInputs() {}

  /** The item as an input's payload. */
  public static CatalogItem of(Item item, @Nullable String documentDigest) {
    return new CatalogItem(
        item.kind().element(),
        item.id(),
        item.version(),
        ByteBuffer.wrap(item.xml()),
        false,
        documentDigest);
  }

  /** Reads an item that the catalog has taken. */
  public static Item item(CatalogItem item) {
    return Item.parse(
        item.getKind(), item.getId(), item.getVersion(), Fragments.bytes(item.getXml()));
  }

  /** Reads what a publisher sent, which may be anything. Null for a withdrawal. */
  static @Nullable Item checked(CatalogItem given) {
    Kind kind = Kind.named(given.getKind());
    if (kind == null) {
      throw new BadInputException(
          "the catalog has no kind '"
              + given.getKind()
              + "'; a kind is a V0600 element's name, such as MasterRecipe");
    }
    if (given.getWithdrawn()) {
      return null;
    }
    try {
      Item item = item(given);
      if (!item.element().name().equals(kind.element())) {
        throw new CatalogException("its XML is a " + item.element().name());
      }
      if (!Items.of(item.element()).equals(List.of(item))) {
        throw new CatalogException("its XML has another ID or version");
      }
      requireValid(item);
      return item;
    } catch (CatalogException | IllegalArgumentException | IOException e) {
      throw new BadInputException(
          "the " + kind.element() + " " + given.getId() + " is refused: " + e.getMessage());
    }
  }

  /** An item goes into records and answers as it is, so it must need no repair. */
  private static void requireValid(Item item) throws IOException {
    Element document = Items.document(item);
    Document read = Document.read(Canonical.bytes(document));
    String name = item.kind().nameInWrapper();
    if (!Fields.descendants(Element.named("Top").add(read.root()).build(), name)
        .contains(Fields.renamed(item.element(), name))) {
      throw new CatalogException(
          "it is not valid V0600"
              + read.warnings().stream()
                  .findFirst()
                  .map(warning -> ": " + warning.message().replaceFirst("; [^;]*$", ""))
                  .orElse(""));
    }
  }
}
