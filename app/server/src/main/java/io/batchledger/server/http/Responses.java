package io.batchledger.server.http;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.remote.Urls;
import io.javalin.http.Context;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Writes answers that are too large to hold in memory. */
public final class Responses {
  /** Writes a body. It does not close the stream. */
  public interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  private Responses() {}

  /** Streams a body. If it fails half way the connection is dropped, so that the client knows. */
  public static void stream(Context request, String mediaType, Body body) throws IOException {
    request.contentType(mediaType);
    OutputStream out = new BufferedOutputStream(request.res().getOutputStream(), 65_536);
    body.writeTo(out);
    out.flush();
  }

  /** Sets the ETag, and answers 304 and returns true if the client has that content already. */
  public static boolean isCached(Context request, String tag) {
    String quoted = '"' + tag + '"';
    request.header("ETag", quoted).header("Cache-Control", "private, no-cache");
    String held = requireNonNullElse(request.header("If-None-Match"), "");
    if (held.contains(quoted) || held.equals("*")) {
      request.status(304);
      return true;
    }
    return false;
  }

  /** Makes a browser save the answer under a name, and never show it as a page of this site. */
  public static void download(Context request, String fileName) {
    request.header("Content-Disposition", "attachment; filename*=UTF-8''" + Urls.escape(fileName));
    request.header("Content-Security-Policy", "default-src 'none'; sandbox");
  }
}
