package io.batchledger.server.http;

import io.javalin.http.Context;
import org.jspecify.annotations.Nullable;

/** Decides on each request before its route runs. */
public interface Guard {
  /**
   * The request attribute under which a guard leaves the account or token that it authenticated.
   */
  String SENDER = "io.batchledger.sender";

  /** Returns if the request may go on, and otherwise throws, as a rule a {@link Problem}. */
  void check(Context request, Access access);

  /** The authenticated sender, for an input's Origin. */
  static @Nullable String sender(Context request) {
    return request.attribute(SENDER);
  }
}
