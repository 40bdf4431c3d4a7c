package io.batchledger.server.http;

import io.batchledger.remote.ApiClient;
import io.javalin.http.HttpStatus;

/** Ends a request with a status and an RFC 9457 body. */
public final class Problem extends RuntimeException {
  public static final String MEDIA_TYPE = ApiClient.PROBLEM;

  /** The body. The type is always {@code about:blank}, so the title is the status' name. */
  public record Details(String type, String title, int status, String detail, String instance) {}

  private final int status;

  /** The detail gives the cause and, where there is one, the way out. */
  public Problem(int status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  public int status() {
    return status;
  }

  public Details details(String path) {
    return new Details(
        "about:blank",
        HttpStatus.forStatus(status).getMessage(),
        status,
        String.valueOf(getMessage()),
        path);
  }
}
