package io.batchledger.catalog;

import io.batchledger.batchml.xml.Element;
import org.jspecify.annotations.Nullable;

/** Names an item, and perhaps one of its versions. */
public record Reference(Kind kind, String id, @Nullable String version) {
  /** What two fields of an element name; null if the first is empty. */
  public static @Nullable Reference of(
      Kind kind, Element element, String idField, String versionField) {
    String id = Fields.text(element, idField);
    return id == null ? null : new Reference(kind, id, Fields.text(element, versionField));
  }
}
