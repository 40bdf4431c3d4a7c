package io.batchledger.failure;

import org.jspecify.annotations.Nullable;

/** Ends a command with one message on standard error and an exit code, and no stack trace. */
public final class Failure extends RuntimeException {
  /** The command ran, but an input was rejected or a check failed. */
  public static final int FAILED = 1;

  /** The call was wrong, or a file could not be read. */
  public static final int WRONG_CALL = 2;

  private final int exitCode;

  public Failure(int exitCode, String message) {
    this(exitCode, message, null);
  }

  public Failure(int exitCode, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.exitCode = exitCode;
  }

  public int exitCode() {
    return exitCode;
  }
}
