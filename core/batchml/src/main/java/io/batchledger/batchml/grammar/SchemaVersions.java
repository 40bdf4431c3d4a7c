package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the versions of B2MML and BatchML by their namespaces. */
final class SchemaVersions {
  static final String CURRENT = "V0600";

  private static final Pattern NAMESPACE =
      Pattern.compile(
          "https?://(?:www\\.)?(?:wbf|mesa)\\.org/xml/(?:b2mml|batchml)(?:-(v\\d{1,4}))?/?",
          Pattern.CASE_INSENSITIVE);

  private SchemaVersions() {}

  /** The version, such as V0401; null for any other namespace. */
  static @Nullable String of(String namespace) {
    Matcher known = NAMESPACE.matcher(namespace);
    return known.matches()
        ? requireNonNullElse(known.group(1), "V0700").toUpperCase(Locale.ROOT)
        : null;
  }
}
