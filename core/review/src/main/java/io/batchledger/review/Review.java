package io.batchledger.review;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.history.History;
import io.batchledger.review.history.Remark;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.materials.MaterialUse;
import io.batchledger.review.procedure.Plan;
import io.batchledger.review.procedure.Span;
import io.batchledger.review.references.Reference;
import io.batchledger.review.series.Trend;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a reviewer is shown of one version. Its size is bounded, whatever the record's.
 *
 * @param findings the gravest first
 * @param conformance null if the record holds no specification
 * @param plan null if the record holds no recipe
 */
public record Review(
    Summary summary,
    List<Finding> findings,
    Coverage coverage,
    @Nullable Conformance conformance,
    Listing<Span> timeline,
    @Nullable Plan plan,
    Listing<Trend> trends,
    Listing<LabResult> results,
    Listing<MaterialUse> materials,
    History history,
    Listing<Reference> references) {
  /**
   * Rises when the JSON form of a review or of its counts changes, and with {@link
   * Findings#CHECKS}. A review that was stored under another is made anew.
   */
  public static final int FORMAT = 100 * Findings.CHECKS + 1;

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .addModule(new JavaTimeModule())
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .build();

  public static Review fromJson(byte[] json) throws IOException {
    return JSON.readValue(json, Review.class);
  }

  public byte[] toJson() throws IOException {
    return JSON.writeValueAsBytes(this);
  }

  /** What reviewers said to this finding, the earliest first. */
  public List<Remark> dispositions(Finding finding) {
    return history.dispositions().getOrDefault(finding.id(), List.of());
  }

  /** Whether a later release of the checks found it in a record that was decided without it. */
  public boolean foundAfterDecision(Finding finding) {
    return history.foundAfterDecision().contains(finding.id());
  }

  /** Whether the specification wants an outcome and a reference in its disposition. */
  public boolean needsReference(Finding finding) {
    Severity from = conformance == null ? null : conformance.referenceFor();
    return from != null && finding.severity().compareTo(from) <= 0;
  }

  /**
   * Whether it still needs a disposition before the record can be approved. One that was given
   * before a specification came that wants a reference does not do.
   */
  public boolean isOpen(Finding finding) {
    List<Remark> given = dispositions(finding);
    return !foundAfterDecision(finding)
        && (given.isEmpty()
            || (needsReference(finding) && !given.get(given.size() - 1).hasOutcomeAndReference()));
  }

  public List<Finding> open() {
    return findings.stream().filter(this::isOpen).toList();
  }

  /** Whether it may be shown in green: nothing was found, and every value was held to a limit. */
  public boolean clean() {
    return findings.isEmpty() && coverage.complete();
  }

  public List<Reference> referencesFrom(String entryId) {
    return references.items().stream()
        .filter(reference -> reference.from().equals(entryId))
        .toList();
  }

  public List<Reference> referencesTo(String entryId) {
    return references.items().stream().filter(reference -> reference.to().equals(entryId)).toList();
  }

  /** The published form of the findings, as maps, lists, text and numbers. */
  public Map<String, Object> findingsJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("record", summary.id());
    json.put("version", summary.version());
    json.put("checks", Findings.CHECKS);
    json.put("findings", findings.stream().map(this::published).toList());
    json.put("clean", clean());
    json.put("summary", coverage.summary());
    json.put("unlimited", coverage.unlimited());
    json.put("checked", coverage.checked());
    json.put("withoutLimits", coverage.withoutLimits().items());
    json.put("notChecked", coverage.notChecked().items());
    json.put("keptOut", JSON.convertValue(coverage.keptOut().items(), List.class));
    if (conformance != null) {
      json.put("specification", JSON.convertValue(conformance, Map.class));
    }
    return json;
  }

  private Map<?, ?> published(Finding finding) {
    Map<String, Object> json = new LinkedHashMap<>();
    Map<?, ?> fields = JSON.convertValue(finding, Map.class);
    fields.forEach((name, value) -> json.put(name.toString(), value));
    json.put("foundAfterDecision", foundAfterDecision(finding));
    json.put("dispositions", JSON.convertValue(dispositions(finding), List.class));
    return json;
  }
}
