package io.batchledger.server.api;

import io.batchledger.avro.SpecificationApproval;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.avro.SpecificationState;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SpecificationText;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One version of a product specification.
 *
 * @param state "draft" or "in force"
 * @param digest the SHA-256 of its YAML, which an approval may name
 * @param sender the account or token that sent this content
 * @param approver the account that signed it; null for a draft, and where no person approved it
 */
public record SpecificationSummary(
    String id,
    String version,
    String state,
    List<String> products,
    @Nullable String site,
    @Nullable String name,
    @Nullable Instant effective,
    String digest,
    @Nullable String sender,
    Instant receivedAt,
    @Nullable String approver,
    @Nullable String approverName,
    @Nullable Instant approvedAt,
    @Nullable String reason) {

  public static SpecificationSummary of(SpecificationRevision revision) {
    ProductSpecification content = SpecificationText.read(revision.getContent());
    SpecificationApproval approval = revision.getApproval();
    return new SpecificationSummary(
        content.id(),
        content.version(),
        revision.getState() == SpecificationState.IN_FORCE ? "in force" : "draft",
        content.products(),
        content.site(),
        content.name(),
        content.effective(),
        Sha256.hex(revision.getContent()),
        revision.getOrigin() == null ? null : revision.getOrigin().getSender(),
        revision.getReceivedAt(),
        approval == null ? null : approval.getAccount(),
        approval == null ? null : approval.getName(),
        approval == null ? null : approval.getTime(),
        approval == null ? null : approval.getReason());
  }
}
