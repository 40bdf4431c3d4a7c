package io.batchledger.assembler.context;

/**
 * Points to an excerpt of one revision of an item.
 *
 * @param version empty where the item has none
 * @param digest of the excerpt's bytes
 * @param document the digest of the document that the item came in; empty if unknown
 */
record ExcerptRef(
    String lookup, String kind, String id, String version, String digest, String document) {

  /** Whether both come from one item, in whatever revision. */
  boolean sharesItemWith(ExcerptRef other) {
    return kind.equals(other.kind) && id.equals(other.id) && version.equals(other.version);
  }

  /** What came in one document arrived together, so neither is a later change. */
  boolean cameWith(ExcerptRef other) {
    return !document.isEmpty() && document.equals(other.document) && !sharesItemWith(other);
  }
}
