package io.batchledger.catalog;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Ranks the versions of one item, and chooses among them. */
public final class Versions {
  private static final Pattern PART = Pattern.compile("[0-9]+|[^0-9]+");

  /** Oldest first. Runs of digits compare as numbers, so 1.10 follows 1.9. */
  public static final Comparator<Item> ORDER =
      Comparator.comparing(item -> requireNonNullElse(item.version(), ""), Versions::compare);

  private Versions() {}

  public static @Nullable Item latest(Collection<Item> versions) {
    return versions.stream().max(ORDER).orElse(null);
  }

  /** The version that was named, or else the one in effect at that time. */
  public static @Nullable Item choose(
      Collection<Item> versions, @Nullable String named, @Nullable Instant time) {
    if (named != null) {
      return versions.stream()
          .filter(item -> named.equals(item.version()))
          .findFirst()
          .orElse(null);
    }
    return time == null ? latest(versions) : inEffect(versions, time);
  }

  /**
   * For a batch whose start is not known yet, dates cannot decide: of several dated versions it
   * gets none.
   */
  public static @Nullable Item forBatch(
      Collection<Item> versions, @Nullable String named, @Nullable Instant start) {
    if (named != null || start != null) {
      return choose(versions, named, start);
    }
    if (versions.stream().noneMatch(item -> item.lifeCycle().isDated())) {
      return inEffect(versions, Instant.EPOCH);
    }
    return versions.size() == 1 ? latest(versions) : null;
  }

  /** Of those in effect, the one that came into effect last, and then the highest version. */
  public static @Nullable Item inEffect(Collection<Item> versions, Instant time) {
    return versions.stream()
        .filter(item -> item.lifeCycle().inEffectAt(time))
        .max(
            Comparator.comparing(
                    (Item item) -> requireNonNullElse(item.lifeCycle().effective(), Instant.MIN))
                .thenComparing(ORDER))
        .orElse(null);
  }

  /** The version after this one: its last number plus one, or 2 where it has none. */
  public static String next(@Nullable String version) {
    Matcher last = Pattern.compile("(.*?)([0-9]+)").matcher(requireNonNullElse(version, "1"));
    return last.matches()
        ? last.group(1) + new BigInteger(last.group(2)).add(BigInteger.ONE)
        : version + ".2";
  }

  /** The version that an identifier carries as an attribute, as those of general recipes do. */
  public static @Nullable String ofIdentifier(@Nullable Element id) {
    String version = id == null ? null : id.attributes().get("schemeVersionID");
    return version == null || version.isBlank() ? null : version.strip();
  }

  /** Compares two versions as {@link #ORDER} does. */
  public static int compare(String left, String right) {
    Matcher a = PART.matcher(left);
    Matcher b = PART.matcher(right);
    while (a.find() && b.find()) {
      int order =
          isNumber(a.group()) && isNumber(b.group())
              ? new BigInteger(a.group()).compareTo(new BigInteger(b.group()))
              : a.group().compareTo(b.group());
      if (order != 0) {
        return order;
      }
    }
    return left.length() != right.length() ? left.length() - right.length() : left.compareTo(right);
  }

  private static boolean isNumber(String part) {
    return part.charAt(0) >= '0' && part.charAt(0) <= '9';
  }
}
