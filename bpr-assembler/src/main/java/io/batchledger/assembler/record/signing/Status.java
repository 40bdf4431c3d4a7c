package io.batchledger.assembler.record.signing;

/** A record's RecordStatus. */
final class Status {
  static final String IN_PROCESS = "In Process";
  static final String IN_REVIEW = "In Review";
  static final String APPROVED = "Approved";
  static final String REJECTED = "Rejected";
  static final String CANCELLED = "Cancelled";

  private Status() {}
}
