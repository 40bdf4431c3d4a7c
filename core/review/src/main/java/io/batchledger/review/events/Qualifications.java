package io.batchledger.review.events;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whether each resource was qualified when it was used. A use is the entry that the manifest refers
 * to, or else any entry that names the resource, or else the batch as a whole. Where a
 * qualification was renewed, any one of its manifests may cover a use.
 */
public final class Qualifications {
  private static final int KEPT = 20_000;
  private static final List<String> NAMES = List.of("PersonID", "EquipmentID", "PhysicalAssetID");
  private static final Pattern INVALID =
      Pattern.compile(
          ".*(expired|revoked|suspended|fail|invalid|overdue|pending|withdrawn|dirty|quarantine|blocked|rejected|lapsed).*|(not|non|out of)[ -].*|(un|dis)(qualified|trained|calibrated|certified)|false|no");

  private record Manifest(
      String entryId,
      String resource,
      String use,
      @Nullable String status,
      @Nullable Instant effective,
      @Nullable Instant expires) {
    @Nullable String fault(@Nullable Instant time) {
      if (INVALID.matcher(Fields.fold(status)).matches()) {
        return "its status is " + status;
      } else if (time != null && effective != null && time.isBefore(effective)) {
        return "it took effect only at " + effective;
      }
      return time != null && expires != null && !time.isBefore(expires)
          ? "it expired at " + expires
          : null;
    }
  }

  /** The manifests of one resource, use and reference. */
  private static final class Group {
    final List<Manifest> manifests = new ArrayList<>();
    boolean used;
    boolean reported;
  }

  private final Findings findings;
  private final Coverage.Builder coverage;
  private final Map<List<String>, Group> groups = new LinkedHashMap<>();
  private final Map<String, List<Group>> byResource = new HashMap<>();
  private final Map<String, List<Group>> byReference = new HashMap<>();
  private int count;
  private long skipped;

  public Qualifications(Findings findings, Coverage.Builder coverage) {
    this.findings = findings;
    this.coverage = coverage;
  }

  public void add(Element entry) {
    if (count == KEPT) {
      skipped++;
      return;
    }
    count++;
    for (String field : List.of("EffectiveTimeStamp", "ExpirationTimeStamp")) {
      String text = Fields.text(entry, field);
      if (text != null && Fields.instant(text) == null) {
        coverage.doubt(
            new Draft(
                    Kind.UNCHECKED,
                    Fields.entryId(entry),
                    "The qualification of "
                        + Fields.textOr("a resource", entry, "ResourceID")
                        + " has the "
                        + field
                        + " "
                        + text
                        + ", which is no time.")
                .facts(field, text));
      }
    }
    Manifest manifest =
        new Manifest(
            Fields.entryId(entry),
            Fields.textOr("", entry, "ResourceID"),
            Fields.textOr("", entry, "ResourceUse"),
            Fields.text(entry, "QualificationStatus"),
            Fields.time(entry, "EffectiveTimeStamp"),
            Fields.time(entry, "ExpirationTimeStamp"));
    String reference = Fields.textOr("record", entry, "RecordReference");
    groups
        .computeIfAbsent(
            List.of(manifest.resource(), manifest.use(), reference),
            key -> {
              Group group = new Group();
              boolean whole = reference.equals("record");
              (whole ? byResource : byReference)
                  .computeIfAbsent(
                      whole ? Fields.fold(manifest.resource()) : reference,
                      unused -> new ArrayList<>())
                  .add(group);
              return group;
            })
        .manifests
        .add(manifest);
  }

  public void event(PlantEvent event) {
    if (!groups.isEmpty() && event.time() != null) {
      entry(event.xml());
      byResource
          .getOrDefault(Fields.fold(event.attribute("MaterialLotID")), List.of())
          .forEach(group -> check(group, event.time()));
    }
  }

  /** Takes a sample with its tests and results. */
  public void sample(Element entry) {
    if (!groups.isEmpty()) {
      entry(entry);
      entry.children().stream()
          .filter(child -> child.name().startsWith("SampleTest"))
          .forEach(this::sample);
    }
  }

  public void finish(@Nullable Instant start, @Nullable Instant end) {
    for (Group group : groups.values()) {
      if (!group.used) {
        check(group, start);
        check(group, end);
      }
    }
    if (skipped > 0) {
      coverage.doubt(
          Draft.unchecked(
                  "record",
                  "qualifications",
                  "Only the first " + Wording.count(KEPT, "qualification") + " were checked.")
              .facts(skipped));
    }
    coverage.checked(
        count, "qualification", start == null ? "by their status alone" : "at the times of use");
  }

  private void entry(Element entry) {
    Instant time = Fields.time(entry, "TimeStamp");
    if (time == null) {
      return;
    }
    byReference.getOrDefault(Fields.entryId(entry), List.of()).forEach(group -> check(group, time));
    for (String field : NAMES) {
      for (String resource : Fields.texts(entry, field)) {
        byResource
            .getOrDefault(Fields.fold(resource), List.of())
            .forEach(group -> check(group, time));
      }
    }
  }

  private void check(Group group, @Nullable Instant time) {
    group.used = true;
    if (group.reported
        || group.manifests.stream().anyMatch(manifest -> manifest.fault(time) == null)) {
      return;
    }
    group.reported = true;
    Manifest last = group.manifests.get(group.manifests.size() - 1);
    String text =
        "The qualification of "
            + last.resource()
            + (last.use().isEmpty() ? "" : " (" + last.use() + ")")
            + " was not valid"
            + (time == null ? "" : " when used at " + time)
            + ": "
            + last.fault(time)
            + ".";
    findings.add(
        new Draft(Kind.QUALIFICATION, last.entryId(), text)
            .at(time)
            .facts(last.status(), last.effective(), last.expires()));
  }
}
