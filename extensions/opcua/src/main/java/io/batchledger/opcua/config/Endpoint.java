package io.batchledger.opcua.config;

import io.batchledger.ingest.live.Login;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How to reach one server. */
public record Endpoint(String url, Security security, @Nullable Login login) {
  private static final Pattern URL =
      Pattern.compile("opc\\.tcp://([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?(/\\S*)?");

  /** Gives the text back, or throws IllegalArgumentException. */
  public static String checkUrl(String text) {
    Matcher url = URL.matcher(text);
    if (!url.matches() || (url.group(2) != null && Integer.parseInt(url.group(2)) > 65_535)) {
      throw new IllegalArgumentException("must have the form opc.tcp://HOST:PORT");
    }
    return text;
  }
}
