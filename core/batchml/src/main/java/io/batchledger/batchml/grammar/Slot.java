package io.batchledger.batchml.grammar;

/**
 * A place for a child element in a type.
 *
 * @param index its place among the type's slots
 * @param rank its place in the document; the branches of a choice share one
 * @param exclusive whether it is a branch of a choice of which only one may be present
 */
record Slot(
    String name,
    Type type,
    boolean nillable,
    boolean required,
    boolean repeats,
    int index,
    int rank,
    boolean exclusive) {
  /** The name of a repeated sequence, whose members stand directly in the parent. */
  static final String SEQUENCE = "[]";

  /** The place of an element that stands alone. */
  static Slot alone(String name, Type type) {
    return new Slot(name, type, false, true, false, 0, 0, false);
  }

  long bit() {
    return 1L << index;
  }
}
