package io.batchledger.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** Parts of the addresses of a server. */
public final class Urls {
  private Urls() {}

  /** Text as one step of a URL's path, or as a query value. */
  public static String escape(String text) {
    String escaped = URLEncoder.encode(text, UTF_8).replace("+", "%20").replace("*", "%2A");
    return escaped.matches("\\.\\.?") ? escaped.replace(".", "%2E") : escaped;
  }
}
