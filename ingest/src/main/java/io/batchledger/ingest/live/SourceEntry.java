package io.batchledger.ingest.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.input.Ids;
import io.batchledger.input.InputRules;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One source in the collector's file. It reads the keys that sources of every kind have. */
public final class SourceEntry {
  private static final List<String> SHARED =
      List.of(
          "name", "url", "security", "user", "passwordEnv", "passwordFile", "site", "silentAfter");
  private static final Pattern SECRET_IN_URL =
      Pattern.compile(
          "(?i).*([?&;:][\\w.]*(password|pwd|secret|token)\\s*=|//[^/?;]*@|:\\w+/[^/@]+@).*");

  private final YamlSection section;
  private final Path file;
  private final Path data;
  private final @Nullable String commonSite;
  private final Set<List<@Nullable String>> names;

  SourceEntry(
      YamlSection section,
      Path file,
      Path data,
      @Nullable String commonSite,
      Set<List<@Nullable String>> names) {
    this.section = section;
    this.file = file;
    this.data = data;
    this.commonSite = commonSite;
    this.names = names;
  }

  public YamlSection section() {
    return section;
  }

  /** The collector's data folder. */
  public Path data() {
    return data;
  }

  /** A path that the file gives. */
  public Path resolve(String path) {
    return file.resolveSibling(path);
  }

  /** Takes a name that must be unique in the whole file. False if it is taken. */
  public boolean claim(List<@Nullable String> name) {
    return names.add(name);
  }

  /** Reads the shared keys, and refuses any that is neither shared nor among the kind's own. */
  public SourceSettings settings(String kind, String... ownKeys) {
    if (section.keys().contains("password")) {
      throw section.refusal(
          "password", "does not belong in this file; use passwordEnv or passwordFile");
    }
    section.allowing(Stream.concat(SHARED.stream(), Stream.of(ownKeys)).toArray(String[]::new));
    String name = name();
    String url = section.required("url");
    if (SECRET_IN_URL.matcher(url).matches()) {
      throw section.refusal(
          "url", "must hold no credentials; use user, with passwordEnv or passwordFile");
    }
    Options mapping = section.mapping("mapping").forFile(name);
    String site =
        section.text("site") != null
            ? section.parsed("site", SourceEntry::checkSite)
            : mapping.has(Option.SITE) ? mapping.get(Option.SITE) : commonSite;
    if (mapping.close()) {
      throw section.refusal(
          "mapping", "cannot have close: a live source would close each batch at its first row");
    }
    Duration silentAfter =
        "never".equals(section.text("silentAfter"))
            ? null
            : section.parsed("silentAfter", UnitNumbers::period, Duration.ofDays(1));
    return new SourceSettings(
        name, kind, url.replaceFirst("[?;].*", ""), site, login(), silentAfter, mapping);
  }

  /** Whether the file says {@code security: none}. Without that a source must use TLS. */
  public boolean allowsPlainText() {
    String security = requireNonNullElse(section.text("security"), "tls");
    if (!security.matches("tls|none")) {
      throw section.refusal("security", "must be tls or none");
    }
    return security.equals("none");
  }

  /**
   * The URL, if it has one of these two schemes, and the plain one only where the file allows it.
   */
  public URI url(String tlsScheme, String plainScheme) {
    URI url =
        requireNonNull(
            section.parsed(
                "url",
                text -> {
                  if (!text.matches(
                          "("
                              + tlsScheme
                              + "|"
                              + plainScheme
                              + ")://([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?(/[\\w./~%-]*)?")
                      || URI.create(text).getHost() == null
                      || URI.create(text).getPort() > 65_535) {
                    throw new IllegalArgumentException(
                        "must have the form " + tlsScheme + "://HOST:PORT");
                  }
                  return URI.create(text);
                }));
    if (!allowsPlainText() && url.getScheme().equals(plainScheme)) {
      throw section.refusal("url", "has no TLS; use " + tlsScheme + "://, or say security: none");
    }
    return url;
  }

  /** The certificates under {@code trust}, or else those that Java trusts. */
  public Trust trust() {
    return new Trust(section.parsed("trust", this::resolve));
  }

  /** Gives the text back, or throws IllegalArgumentException. */
  public static String checkId(String text) {
    if (!InputRules.isId(text) || text.length() > 128) {
      throw new IllegalArgumentException("must be 1 to 128 characters, with no control character");
    }
    return text;
  }

  static String checkSite(String text) {
    if (text.contains(":")) {
      throw new IllegalArgumentException("may not hold a colon");
    }
    return checkId(text);
  }

  private String name() {
    String name = section.required("name");
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._ -]{0,63}") || Ids.isOwn(name + "/")) {
      throw section.refusal(
          "name",
          "must be up to 64 letters, digits, dots, spaces and dashes, and none of record, change, series, sample, review and sign");
    }
    if (!claim(List.of(name.toLowerCase(Locale.ROOT)))) {
      throw section.refusal("name", name + " is that of another source too");
    }
    return name;
  }

  private @Nullable Login login() {
    String variable = section.text("passwordEnv");
    Path secret = section.parsed("passwordFile", this::resolve);
    if (section.text("user") == null && variable == null && secret == null) {
      return null;
    }
    if ((variable == null) == (secret == null)) {
      throw section.refusal("user", "needs either passwordEnv or passwordFile");
    }
    return new Login(section.required("user"), variable, secret);
  }
}
