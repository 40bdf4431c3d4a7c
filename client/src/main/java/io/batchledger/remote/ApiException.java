package io.batchledger.remote;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A server could not be reached, or refused a request. The message is for users. */
public final class ApiException extends IOException {
  private final int status;

  ApiException(int status, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.status = status;
  }

  /** The HTTP status, or 0 if there was no answer. */
  public int status() {
    return status;
  }

  /** Whether the same request may succeed later. */
  public boolean isTransient() {
    return status == 0 || status == 408 || status == 429 || status >= 500;
  }
}
