package io.batchledger.opcua.client;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.concurrent.TimeoutException;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;

/** A server could not be reached, or refused. The message is for users. */
public final class ServerException extends IOException {

  public ServerException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Says what failed, and the innermost reason. */
  public static ServerException of(String what, Throwable cause) {
    Throwable root = cause;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String reason =
        root instanceof UaException status
            ? name(status.getStatusCode())
            : root instanceof TimeoutException
                ? "no answer in time"
                : requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
    return new ServerException(what + " (" + reason + ")", cause);
  }

  /** Such as {@code Bad_NodeIdUnknown}. */
  public static String name(StatusCode status) {
    long code = status.value() & 0xFFFF0000L;
    return StatusCodes.lookup(code).map(names -> names[0]).orElse(String.format("0x%08X", code));
  }
}
