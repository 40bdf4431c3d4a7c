package io.batchledger.server.guard;

import io.javalin.http.Context;
import org.jspecify.annotations.Nullable;

/**
 * The cookie that holds a session's secret. It ends with the browser, and no script can read it.
 */
public final class SessionCookie {
  private final String name;
  private final String attributes;

  public SessionCookie(Exposure exposure) {
    name = exposure.isSecure() ? "__Host-bpr_session" : "bpr_session";
    attributes = "; Path=/; HttpOnly; SameSite=Lax" + (exposure.isSecure() ? "; Secure" : "");
  }

  public void set(Context request, String secret) {
    request.res().addHeader("Set-Cookie", name + "=" + secret + attributes);
  }

  public void clear(Context request) {
    set(request, "; Max-Age=0");
  }

  @Nullable String read(Context request) {
    return request.cookie(name);
  }
}
