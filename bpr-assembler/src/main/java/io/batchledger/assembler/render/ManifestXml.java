package io.batchledger.assembler.render;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Comment;
import io.batchledger.avro.Identification;
import io.batchledger.avro.Qualification;
import io.batchledger.batchml.record.Container;

/** Comments and manifests as entries. Each takes the reference as it is to stand in the record. */
public final class ManifestXml {
  private ManifestXml() {}

  public static Entry comment(String id, String reference, Comment comment) {
    return new Entry(
        Container.COMMENTS,
        comment.getTime(),
        id,
        EntryParts.entry("Comment", id, "Comment", comment.getTime(), comment.getNotes())
            .text("RecordReference", reference)
            .text("CommentText", comment.getText())
            .texts("CommentText", comment.getMoreText())
            .text("PersonID", comment.getPersonId())
            .build());
  }

  public static Entry qualification(String id, String reference, Qualification manifest) {
    return new Entry(
        Container.RESOURCE_QUALIFICATIONS,
        manifest.getTime(),
        id,
        EntryParts.entry(
                "ResourceQualificationsManifest",
                id,
                "Resource Definition Manifest",
                manifest.getTime(),
                manifest.getNotes())
            .text("RecordReference", reference)
            .text("ResourceID", manifest.getResourceId())
            .text("ResourceUse", requireNonNullElse(manifest.getResourceUse(), ""))
            .text("ResourceType", requireNonNullElse(manifest.getResourceType(), ""))
            .text("QualificationStatus", manifest.getStatus())
            .time("EffectiveTimeStamp", manifest.getEffective())
            .time("ExpirationTimeStamp", manifest.getExpires())
            .build());
  }

  public static Entry identification(String id, String reference, Identification manifest) {
    return new Entry(
        Container.PERSONNEL_IDENTIFICATION,
        manifest.getTime(),
        id,
        EntryParts.entry(
                "PersonnelIdentificationManifest",
                id,
                "Personnel Identification Manifest",
                manifest.getTime(),
                manifest.getNotes())
            .text("RecordReference", reference)
            .texts("Name", manifest.getNames())
            .text("ChangeIndication", manifest.getChangeIndication())
            .text("Reason", manifest.getReason())
            .build());
  }
}
