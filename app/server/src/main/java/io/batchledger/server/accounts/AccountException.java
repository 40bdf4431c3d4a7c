package io.batchledger.server.accounts;

/** A change to accounts or tokens is refused. The message is for users. */
public final class AccountException extends RuntimeException {
  public AccountException(String message) {
    super(message);
  }
}
