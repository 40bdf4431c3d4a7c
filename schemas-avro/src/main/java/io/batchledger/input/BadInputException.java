package io.batchledger.input;

/**
 * An input that is refused. The message is the cause for users; whoever catches it knows the file
 * and line.
 */
public final class BadInputException extends RuntimeException {
  public BadInputException(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
