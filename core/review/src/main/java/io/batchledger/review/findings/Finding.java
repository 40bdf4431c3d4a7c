package io.batchledger.review.findings;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.review.entry.Fields;
import java.time.Instant;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Something that a reviewer must look at.
 *
 * @param id the same in every version until the finding itself changes
 * @param entryId the innermost entry concerned
 * @param text one or two sentences, with times in UTC
 * @param time when it began
 * @param end when it was over
 * @param trend the {@code key} of the trend that shows it
 * @param peak the value farthest outside the limits
 * @param count 1, or how many this one stands for: a group of alarms, or findings too many to list
 */
public record Finding(
    String id,
    Kind kind,
    Severity severity,
    String entryId,
    String text,
    @Nullable Instant time,
    @Nullable Instant end,
    @Nullable String trend,
    @Nullable String peak,
    long count) {

  private static final Pattern UTC_TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?Z");

  /** These kinds name times of their own. The others quote people, whose words stay as written. */
  private static final Set<Kind> NAME_TIMES =
      Set.of(
          Kind.OUT_OF_LIMIT,
          Kind.DATA_GAP,
          Kind.BAD_QUALITY,
          Kind.CONFLICT,
          Kind.IMPOSSIBLE_TIME,
          Kind.QUALIFICATION,
          Kind.RECIPE_NOT_EFFECTIVE);

  /** The ExternalReference of a Comment that dispositions this finding. */
  public String reference() {
    return "finding/" + id;
  }

  /** Stands for all that a reviewer reads of it, in a disposition. */
  public String digest() {
    return Sha256.hex(severity.code() + "\n" + text).substring(0, 16);
  }

  /** The text, with its times as the given function writes them. */
  public String text(Function<Instant, String> times) {
    if (!NAME_TIMES.contains(kind)) {
      return text;
    }
    return UTC_TIME
        .matcher(text)
        .replaceAll(
            match -> {
              Instant named = Fields.instant(match.group());
              return Matcher.quoteReplacement(named == null ? match.group() : times.apply(named));
            });
  }
}
