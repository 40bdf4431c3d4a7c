package io.batchledger.server.api;

import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.avro.Version;
import io.batchledger.remote.Urls;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A version of a record, without its entries.
 *
 * @param entries how many it holds
 * @param url the path of its document
 */
public record VersionSummary(
    String id,
    int version,
    String status,
    Instant sealedAt,
    String hash,
    String entriesHash,
    long entries,
    String batchId,
    @Nullable String site,
    @Nullable String lotId,
    @Nullable String materialId,
    @Nullable String campaignId,
    @Nullable String recipeId,
    @Nullable String recipeVersion,
    @Nullable String orderId,
    @Nullable Instant start,
    @Nullable Instant end,
    List<String> equipment,
    String url) {

  public static VersionSummary of(Version version) {
    BatchHeader header = version.getHeader();
    return new VersionSummary(
        version.getRecordId(),
        version.getVersion(),
        version.getStatus(),
        version.getSealedAt(),
        version.getHash(),
        version.getEntriesHash(),
        version.getContainers().stream().mapToLong(ContainerRoot::getEntries).sum(),
        version.getBatchId(),
        version.getSite(),
        header.getLotId(),
        header.getMaterialId(),
        header.getCampaignId(),
        header.getRecipeId(),
        header.getRecipeVersion(),
        header.getOrderId(),
        version.getStart(),
        version.getEnd(),
        version.getEquipment(),
        "/api/v1/records/"
            + Urls.escape(version.getRecordId())
            + "/versions/"
            + version.getVersion());
  }
}
