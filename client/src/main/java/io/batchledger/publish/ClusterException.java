package io.batchledger.publish;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** Kafka could not be reached, or did not do what was asked. The message is for users. */
public class ClusterException extends RuntimeException {
  public ClusterException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Says what failed, followed by the innermost cause, which is where Kafka puts the reason. */
  public static ClusterException of(String what, Throwable cause) {
    Throwable root = cause;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return new ClusterException(
        what + ": " + requireNonNullElse(root.getMessage(), root.toString()), cause);
  }
}
