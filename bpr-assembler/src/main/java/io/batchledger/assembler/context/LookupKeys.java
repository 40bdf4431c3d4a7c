package io.batchledger.assembler.context;

import io.batchledger.catalog.Kind;

/** The names under which excerpts are found, and for which records wait. */
final class LookupKeys {
  private LookupKeys() {}

  static String item(Kind kind, String id) {
    return kind.element() + "/" + id;
  }

  /** What defines a resource, its parts or its classes. */
  static String resource(Kind kind, String id) {
    return "resource/" + item(kind, id);
  }

  static boolean isResource(String lookup) {
    return lookup.startsWith("resource/");
  }

  static String listEntry(String batchId) {
    return "listed/" + batchId;
  }

  static String requestOfBatch(String batchId) {
    return "requested/" + batchId;
  }

  static String requestOfOrder(String orderId) {
    return "order/" + orderId;
  }

  static String controlRecipe(String batchId) {
    return "control/" + batchId;
  }
}
