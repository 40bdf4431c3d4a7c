package io.batchledger.server.guard;

import io.batchledger.server.http.Listener;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a server can be reached, and so which Host and Origin are its own.
 *
 * @param names the DNS names in its certificate, in lower case; they may start with {@code *.}
 * @param proxy the address at which a proxy that ends TLS offers it
 */
public record Exposure(Listener listener, Set<String> names, @Nullable URI proxy) {
  private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
  private static final Pattern ADDRESS =
      Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

  public static Exposure loopback(int port) {
    return new Exposure(Listener.loopback(port), Set.of(), null);
  }

  /** Throws IllegalArgumentException, with a message for users, for a setting that is not safe. */
  public static Exposure of(
      String host,
      int port,
      @Nullable ServerCertificate certificate,
      @Nullable URI proxy,
      boolean hasAccounts) {
    if (proxy != null
        && (proxy.getHost() == null || !proxy.toString().matches("https://[^/?#@]+/?"))) {
      throw new IllegalArgumentException(
          "--proxy must be the address that users open, in the form https://HOST[:PORT], not '"
              + proxy
              + "'");
    }
    Exposure exposure =
        new Exposure(
            new Listener(host, port, certificate == null ? null : certificate.context()),
            certificate == null ? Set.of() : certificate.names(),
            proxy);
    if (exposure.isLocal()) {
      return exposure;
    }
    List<String> missing = new ArrayList<>();
    if (!hasAccounts) {
      missing.add("accounts (make one with `bpr user add`)");
    }
    if (certificate == null && proxy == null) {
      missing.add("TLS (--tls-keystore FILE) or a proxy that provides it (--proxy https://HOST)");
    }
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          (proxy == null ? "--host " + host : "--proxy")
              + " opens the server to other machines, which needs "
              + String.join(", and ", missing));
    }
    return exposure;
  }

  /** Whether only this machine can reach the server. */
  public boolean isLocal() {
    try {
      return proxy == null && InetAddress.getByName(listener.host()).isLoopbackAddress();
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(
          "--host " + listener.host() + " is no address or known name", e);
    }
  }

  /** Whether browsers reach it by https. */
  boolean isSecure() {
    return proxy != null || listener.tls() != null;
  }

  /**
   * Whether a Host header names this server. DNS rebinding needs a name, so an exposed server takes
   * any literal address, as probes and scrapers send.
   */
  boolean answersTo(String hostHeader, boolean local) {
    String name = hostHeader.toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", "");
    return LOOPBACK.matcher(name).matches()
        || name.equalsIgnoreCase(listener.host())
        || names.contains(name)
        || names.contains(name.replaceFirst("^[^.]+", "*"))
        || (proxy != null && name.equalsIgnoreCase(proxy.getHost()))
        || (!local && ADDRESS.matcher(name).matches());
  }

  boolean isOwnOrigin(String origin, String hostHeader) {
    return origin.equalsIgnoreCase((listener.tls() == null ? "http://" : "https://") + hostHeader)
        || (proxy != null
            && origin.equalsIgnoreCase(proxy.toString().replaceFirst("(:443)?/?$", "")));
  }
}
