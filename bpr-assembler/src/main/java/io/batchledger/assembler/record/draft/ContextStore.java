package io.batchledger.assembler.record.draft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.record.entries.Leaf;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.NamedValue;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.avro.internal.ContextReply;
import io.batchledger.avro.internal.FieldValue;
import io.batchledger.avro.internal.Stored;
import io.batchledger.batchml.grammar.EntryCheck;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.wire.Wire;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a record keeps of the catalog: its last reply, and what of it was sealed. */
final class ContextStore {
  private static final String REPLY = "context";
  private static final String PENDING = "context-pending";
  private static final NamedValue<List<FieldValue>> FIELDS =
      new NamedValue<>("context-fields", Stored::getFields, Stored::setFields);

  private static final String SPECIFICATION = "specification";

  private final Scope scope;

  /**
   * The container and sealed bytes of each entry that was copied and not derived, for its Change.
   */
  private final PagedMap copies;

  ContextStore(Scope scope) {
    this.scope = scope;
    this.copies = scope.map("context-copies");
  }

  /** Tells whether the reply differs from the last. */
  boolean putReply(ContextReply reply) {
    byte[] encoded = UnitOfWork.signal(signal -> signal.setContextReply(reply));
    if (Arrays.equals(encoded, scope.get(REPLY))) {
      return false;
    }
    scope.put(REPLY, encoded);
    return true;
  }

  boolean hasReply() {
    return scope.get(REPLY) != null;
  }

  /** The last reply that the record took; an empty one before the first. */
  ContextReply reply() {
    byte[] reply = scope.get(REPLY);
    return reply == null ? ContextReply.newBuilder().build() : decode(reply);
  }

  /** A later reply, which the record has not taken because it is decided. */
  @Nullable ContextReply pendingReply() {
    byte[] reply = scope.get(PENDING);
    return reply == null ? null : decode(reply);
  }

  void putPendingReply(ContextReply reply) {
    scope.put(PENDING, UnitOfWork.signal(signal -> signal.setContextReply(reply)));
  }

  void removePendingReply() {
    scope.delete(PENDING);
  }

  /** The specifications of the last reply. */
  List<SpecificationRevision> specifications() {
    return reply().getSpecifications();
  }

  /** The name of the specification that the record holds. */
  @Nullable String specificationName() {
    byte[] name = scope.get(SPECIFICATION);
    return name == null ? null : new String(name, UTF_8);
  }

  void putSpecificationName(@Nullable String name) {
    if (name != null && !name.equals(specificationName())) {
      scope.put(SPECIFICATION, name.getBytes(UTF_8));
    } else if (name == null && specificationName() != null) {
      scope.delete(SPECIFICATION);
    }
  }

  /** The header fields that the last version took from the catalog. */
  List<FieldValue> borrowedFields() {
    return FIELDS.get(scope, List.of());
  }

  void putBorrowedFields(List<FieldValue> fields) {
    FIELDS.put(scope, fields);
  }

  /**
   * Gives the copy that an entry replaces, if there was one and it differs.
   *
   * @param keep whether the entry is a copy itself, to be kept in its place
   */
  @Nullable Element replaceCopy(Leaf leaf, boolean keep) {
    byte[] id = leaf.entry().id().getBytes(UTF_8);
    byte[] copy = new Packer().count(leaf.entry().container().position()).raw(leaf.xml()).bytes();
    byte[] old = keep ? copies.put(id, copy) : copies.remove(id);
    return old == null || Arrays.equals(old, copy) ? null : element(old);
  }

  /** Gives the copy, if there was one. */
  @Nullable Element removeCopy(String id) {
    byte[] old = copies.remove(id.getBytes(UTF_8));
    return old == null ? null : element(old);
  }

  private static ContextReply decode(byte[] reply) {
    return requireNonNull(Wire.SIGNAL.decode(reply).getContextReply());
  }

  private static Element element(byte[] copy) {
    Unpacker in = new Unpacker(copy);
    return EntryCheck.parse(Container.at(in.smallCount()), in.rest());
  }
}
