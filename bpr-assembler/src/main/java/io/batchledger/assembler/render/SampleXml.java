package io.batchledger.assembler.render;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Notes;
import io.batchledger.avro.Result;
import io.batchledger.avro.ResultDetails;
import io.batchledger.avro.SampleDetails;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.FieldPaths;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.Ids;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The results of one sample as a Sample entry. The order in which they are given makes no
 * difference.
 */
public final class SampleXml {
  private static final ResultDetails NO_DETAILS = ResultDetails.newBuilder().build();
  private static final SampleDetails NO_SAMPLE = SampleDetails.newBuilder().build();

  private SampleXml() {}

  /** The EntryID of a sample; the empty ID stands for results that name none. */
  public static String id(String sampleId) {
    return "sample/" + Ids.escape(sampleId);
  }

  /** The sample, given its results by their EntryIDs. */
  public static Entry entry(String sampleId, SortedMap<String, Result> results) {
    Collection<Result> all = results.values();
    List<SampleDetails> details =
        all.stream()
            .map(result -> requireNonNullElse(result.getSample(), NO_SAMPLE))
            .distinct()
            .toList();
    Instant time = sampleId.isEmpty() ? null : least(all, Result::getSampledAt);
    String sourceId = least(details, SampleDetails::getSourceId);
    Instant expires = least(details, SampleDetails::getExpires);
    Element.Builder xml =
        EntryParts.entry(
                "Sample",
                id(sampleId),
                "Sample",
                time,
                new Notes(
                    sampleId.isEmpty() ? null : sampleId,
                    union(details, SampleDetails::getDescriptions)))
            .text("SampleSourceID", sourceId);
    union(details, SampleDetails::getSizes)
        .forEach(size -> xml.add(EntryParts.value("SampleSize", "QuantityString", size)));
    xml.texts("SampleType", union(details, SampleDetails::getTypes))
        .texts("SamplePullReason", union(details, SampleDetails::getPullReasons))
        .time("SampleExpiration", expires)
        .texts("EquipmentID", union(details, SampleDetails::getEquipmentIds))
        .texts("PhysicalAssetID", union(details, SampleDetails::getPhysicalAssetIds))
        .texts("ProceduralElementReference", union(details, SampleDetails::getElements))
        .texts("SOPReference", union(details, SampleDetails::getSopReferences));
    SortedMap<String, List<Map.Entry<String, Result>>> tests = new TreeMap<>();
    results
        .entrySet()
        .forEach(
            result ->
                tests
                    .computeIfAbsent(result.getValue().getTest(), unused -> new ArrayList<>())
                    .add(result));
    Shared sample = new Shared(time, sourceId, expires);
    tests.forEach(
        (test, ofTest) ->
            xml.add(test(id(sampleId) + "/" + Ids.escape(test), test, ofTest, sample)));
    return new Entry(Container.SAMPLES, time, id(sampleId), xml.build());
  }

  /**
   * One result with what it says of its sample and test as two more children: the form in which
   * revisions are compared.
   */
  public static Entry alone(String id, Result result) {
    Element sample =
        entry(requireNonNullElse(result.getSampleId(), ""), new TreeMap<>(Map.of(id, result)))
            .element();
    Element test = requireNonNull(sample.child("SampleTest"));
    Element own = requireNonNull(test.child("SampleTestResult"));
    return new Entry(
        Container.SAMPLES, result.getTime(), id, FieldPaths.withSampleAndTest(own, sample, test));
  }

  /** The sample's fields that V0600 has only one of. */
  private record Shared(
      @Nullable Instant sampledAt, @Nullable String sourceId, @Nullable Instant expires) {}

  private static Element test(
      String id, String name, List<Map.Entry<String, Result>> results, Shared sample) {
    results.sort(
        Comparator.comparing(
            result -> requireNonNullElse(result.getValue().getTime(), Instant.MIN)));
    List<ResultDetails> details =
        results.stream()
            .map(result -> requireNonNullElse(result.getValue().getDetails(), NO_DETAILS))
            .toList();
    List<Notes> notes =
        details.stream().map(ResultDetails::getTestNotes).filter(Objects::nonNull).toList();
    Instant testedAt = least(details, ResultDetails::getTestedAt);
    String code = least(details, ResultDetails::getTestCode);
    String reference = least(notes, Notes::getExternalReference);
    Element.Builder xml =
        EntryParts.entry(
                "SampleTest",
                id,
                "Sample Test",
                testedAt,
                new Notes(reference, union(notes, Notes::getDescriptions)))
            .text("TestCode", code)
            .text("TestName", name);
    for (Map.Entry<String, Result> entry : results) {
      Result result = entry.getValue();
      ResultDetails more = requireNonNullElse(result.getDetails(), NO_DETAILS);
      SampleDetails ofSample = requireNonNullElse(result.getSample(), NO_SAMPLE);
      // Where results disagree about their sample or test, each keeps what it said.
      List<String> dissent = new ArrayList<>();
      differs("Sampled at", result.getSampledAt(), sample.sampledAt(), dissent);
      differs("Sample source", ofSample.getSourceId(), sample.sourceId(), dissent);
      differs("Sample expires", ofSample.getExpires(), sample.expires(), dissent);
      differs("Tested at", more.getTestedAt(), testedAt, dissent);
      differs("Test code", more.getTestCode(), code, dissent);
      differs(
          "Test reference",
          more.getTestNotes() == null ? null : more.getTestNotes().getExternalReference(),
          reference,
          dissent);
      xml.add(result(entry.getKey(), result, more, dissent));
    }
    return xml.build();
  }

  private static Element result(
      String id, Result result, ResultDetails more, List<String> dissent) {
    String unit = result.getUnit();
    return EntryParts.entry(
            "SampleTestResult", id, "Sample Test Result", result.getTime(), more.getNotes())
        .texts("Description", dissent)
        .text("TestDisposition", result.getDisposition())
        .texts("EquipmentID", more.getEquipmentIds())
        .texts("PhysicalAssetID", more.getPhysicalAssetIds())
        .text("AnalysisUsed", result.getMethod())
        .texts("AnalysisUsed", more.getMethods())
        .time("Expiration", more.getExpires())
        .add(EntryParts.value("Results", result.getValue(), unit, null))
        .addAll(EntryParts.values("Results", more.getValues()))
        .add(EntryParts.value("ExpectedResults", result.getLow(), unit, "Low"))
        .add(EntryParts.value("ExpectedResults", result.getHigh(), unit, "High"))
        .add(EntryParts.value("ExpectedResults", result.getExpected(), unit, null))
        .addAll(EntryParts.values("ExpectedResults", more.getExpectedValues()))
        .build();
  }

  private static void differs(
      String label, @Nullable Object own, @Nullable Object shared, List<String> dissent) {
    if (own != null && !own.equals(shared)) {
      dissent.add(label + ": " + own);
    }
  }

  private static <T, V extends Comparable<V>> @Nullable V least(
      Collection<T> items, Function<T, @Nullable V> field) {
    return items.stream()
        .map(field)
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  private static <T, V> List<V> union(List<T> items, Function<T, List<V>> field) {
    return items.stream().flatMap(item -> field.apply(item).stream()).distinct().toList();
  }
}
