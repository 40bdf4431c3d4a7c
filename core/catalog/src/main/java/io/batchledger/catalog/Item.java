package io.batchledger.catalog;

import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import org.jspecify.annotations.Nullable;

/**
 * One recipe, resource or schedule. Kind, ID and version name it; sending other content under the
 * same name makes a new revision.
 *
 * @param element valid V0600, named as its kind
 */
public record Item(Kind kind, String id, @Nullable String version, Element element) {
  /** Reads an item as it is stored. */
  public static Item parse(String kind, String id, @Nullable String version, byte[] xml) {
    Kind known = Kind.named(kind);
    if (known == null) {
      throw new CatalogException("the catalog has no kind " + kind);
    }
    return new Item(known, id, version, Xml.parse(xml));
  }

  /** The element in canonical form, so that the same content gives the same bytes. */
  public byte[] xml() {
    return Canonical.bytes(element);
  }

  public @Nullable String description() {
    return Fields.texts(element, "Description").stream().findFirst().orElse(null);
  }

  public LifeCycle lifeCycle() {
    return LifeCycle.of(element);
  }

  /** The item as messages name it, such as {@code MasterRecipe A version 2}. */
  public String label() {
    return kind.element() + " " + id + (version == null ? "" : " version " + version);
  }
}
