package io.batchledger.server.specification;

import io.batchledger.avro.SpecificationRevision;
import io.batchledger.avro.SpecificationState;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SpecificationText;
import io.batchledger.server.api.SpecificationSummary;
import io.batchledger.server.html.Link;
import java.util.stream.Stream;

/** A version as the archive has it, with its content read. */
record StoredSpecification(SpecificationRevision revision, ProductSpecification content) {
  static StoredSpecification of(SpecificationRevision revision) {
    return new StoredSpecification(revision, SpecificationText.read(revision.getContent()));
  }

  boolean isDraft() {
    return revision.getState() == SpecificationState.DRAFT;
  }

  SpecificationSummary summary() {
    return SpecificationSummary.of(revision);
  }

  /** Its page, or an action below that. */
  Link page(String... below) {
    return Link.to(
        "/specifications",
        Stream.concat(Stream.of(content.id(), "versions", content.version()), Stream.of(below))
            .toArray(String[]::new));
  }
}
