package io.batchledger.archive;

/** A ledger message that must not enter the archive, and is set aside. The message is for users. */
public final class UnfitMessageException extends RuntimeException {
  public UnfitMessageException(String reason) {
    super(reason, null, false, false);
  }
}
