package io.batchledger.node.audit;

/** Where an audit tells what it finds, as it goes. */
public interface AuditReport {
  /** Something does not hold. */
  void problem(String text);

  /** Something that a reader should know, and that fails nothing. */
  void note(String text);

  /** Called after each record. */
  void progress(long records, long versions);
}
