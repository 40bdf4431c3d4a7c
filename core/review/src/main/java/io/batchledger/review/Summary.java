package io.batchledger.review;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The header of a version, and its extent.
 *
 * @param version 0 if the record's Version is no number
 * @param hash null if the record has no seal
 * @param sealedAt its LastChangedDate
 * @param start the batch's first event, or else its first reading
 * @param end null until it has ended
 */
public record Summary(
    String id,
    long version,
    String status,
    @Nullable String hash,
    @Nullable Instant sealedAt,
    @Nullable String batchId,
    @Nullable String lotId,
    @Nullable String materialId,
    @Nullable String campaignId,
    @Nullable String equipmentScope,
    @Nullable String recipeId,
    @Nullable String recipeVersion,
    @Nullable String orderId,
    @Nullable Instant start,
    @Nullable Instant end,
    boolean ended,
    long entries,
    long readings) {
  /** The ID of the record with that header. */
  public static String idOf(Element header) {
    return Fields.textOr(Fields.textOr("", header, "BatchID"), header, "ID");
  }

  public static long versionOf(Element header) {
    String version = Fields.textOr("", header, "Version");
    return version.matches("\\d{1,18}") ? Long.parseLong(version) : 0;
  }
}
