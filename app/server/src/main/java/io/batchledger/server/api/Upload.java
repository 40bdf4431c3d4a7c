package io.batchledger.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.avro.Input;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Proposal;
import io.batchledger.ingest.source.Summary;
import io.batchledger.input.Ids;
import io.batchledger.input.Rejections;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.server.upload.UploadImpact;
import io.batchledger.server.upload.UploadOutcome;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What a file was taken for, and what came of it.
 *
 * @param tables the role of every column
 * @param mapping the text of a mapping that pins these roles; null for a file with no table
 * @param rejections the first 100 of the rejected
 * @param upload the name under which a reviewer can void it
 * @param kinds how many inputs there are of each kind
 * @param batches the first 100 records that it names
 * @param batchCount how many records it names
 * @param units what the control tags of a mapping's units showed, and each doubt about them
 * @param impact in a dry run, what publishing would replace and reopen
 * @param outcome with {@code wait}, what became of the inputs
 * @param specifications those that it holds, each as a draft or in force
 * @param preview in a dry run, the first inputs as JSON Lines, long ones shortened
 */
record Upload(
    String name,
    String kind,
    List<String> facts,
    List<Proposal> tables,
    @Nullable String mapping,
    long inputs,
    long readings,
    long rejected,
    List<RejectedLine> rejections,
    String upload,
    Map<String, Long> kinds,
    List<String> batches,
    long batchCount,
    List<String> units,
    UploadImpact.@Nullable Impact impact,
    UploadOutcome.@Nullable Counts outcome,
    List<SpecificationSummary> specifications,
    List<String> preview) {

  record RejectedLine(String source, @Nullable Long line, String reason, String value) {}

  /** Watches the inputs of one file go by. */
  static final class Tally {
    private static final int BATCHES = 100;
    private static final int PREVIEWED = 10;
    private static final int CHARACTERS = 1000;
    private static final List<Schema.Field> KINDS =
        Input.getClassSchema().getFields().stream()
            .filter(
                field ->
                    !List.of("batchId", "site", "source", "correction", "origin")
                        .contains(field.name()))
            .toList();

    private final boolean previews;
    private final Map<String, Long> kinds = new TreeMap<>();
    private final Set<String> batches = new LinkedHashSet<>();
    private final List<String> preview = new ArrayList<>();

    private final List<SpecificationSummary> specifications = new ArrayList<>();
    private final List<Rejection> late = new ArrayList<>();

    Tally(boolean previews) {
      this.previews = previews;
    }

    void add(Input input) {
      if (input.getRejection() != null) {
        return;
      }
      for (Schema.Field kind : KINDS) {
        if (input.get(kind.pos()) != null) {
          kinds.merge(
              SpecificationInputs.isSpecification(input) ? "specification" : kind.name(),
              1L,
              Long::sum);
          break;
        }
      }
      if (input.getBatchId() != null) {
        batches.add(Ids.record(input.getSite(), input.getBatchId()));
      }
      if (previews && preview.size() < PREVIEWED && input.getDocument() == null) {
        preview.add(
            Rejections.shorten(new String(JsonInputs.write(input, false), UTF_8), CHARACTERS));
      }
    }

    void add(SpecificationRevision stored) {
      specifications.add(SpecificationSummary.of(stored));
    }

    /** Notes the rejection of an input that the reader had passed. */
    void addLate(Input rejected) {
      late.add(requireNonNull(rejected.getRejection()));
    }

    Upload finish(
        Summary summary,
        Mapping options,
        List<String> units,
        UploadImpact.@Nullable Impact impact,
        UploadOutcome.@Nullable Counts outcome) {
      List<RejectedLine> rejections =
          Stream.concat(late.stream(), summary.firstRejections().stream())
              .limit(Summary.REJECTIONS_KEPT)
              .map(
                  r ->
                      new RejectedLine(
                          r.getSource(),
                          r.getLine(),
                          r.getReason(),
                          Rejections.shorten(r.getValue(), CHARACTERS)))
              .toList();
      return new Upload(
          summary.name(),
          summary.kind(),
          summary.facts(),
          summary.tables(),
          summary.tables().isEmpty() ? null : options.pinning(summary.tables()),
          summary.inputs() - late.size(),
          summary.readings(),
          summary.rejected() + late.size(),
          rejections,
          summary.upload(),
          kinds,
          batches.stream().limit(BATCHES).toList(),
          batches.size(),
          units,
          impact,
          outcome,
          specifications,
          preview);
    }
  }
}
