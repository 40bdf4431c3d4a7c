package io.batchledger.assembler.context;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.EntryParts;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.resource.Property;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.catalog.resource.Resources;
import io.batchledger.input.Ids;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The qualifications of the people and equipment that a batch used: the test results of their
 * properties.
 */
final class QualificationManifests {
  private static final Comparator<Property.TestResult> BY_TIME =
      Comparator.comparing(QualificationManifests::testedAt);

  private final Resources resources;
  private final MilestoneSequence sequence;
  private final Map<String, Entry> entries = new TreeMap<>();

  QualificationManifests(Resources resources, MilestoneSequence sequence) {
    this.resources = resources;
    this.sequence = sequence;
  }

  Collection<Entry> of(BatchContext.Facts facts) {
    facts
        .equipment()
        .forEach(name -> add("Equipment", name, EquipmentLookup.equipment(resources, name)));
    facts.people().forEach(name -> add("Personnel", name, resources.get(Kind.PERSON, name)));
    return entries.values();
  }

  private void add(String type, String name, @Nullable Resource resource) {
    if (resource != null) {
      resources
          .properties(resource)
          .values()
          .forEach(property -> add(type, name, property.id(), property));
    }
  }

  private void add(String type, String name, String use, Property property) {
    String id =
        Ids.RECORD
            + "/qualification/"
            + type.toLowerCase(Locale.ROOT)
            + "/"
            + Ids.escape(name)
            + "/"
            + Ids.escape(use)
            + "/";
    List<Property.TestResult> results = property.results().stream().sorted(BY_TIME).toList();
    if (results.isEmpty() && !property.tests().isEmpty()) {
      put(
          id + 0,
          manifest(id + 0, type, name, use, property).text("QualificationStatus", "Not tested"));
    }
    for (int i = 0; i < results.size(); i++) {
      if (applies(results, i)) {
        Property.TestResult result = results.get(i);
        String status =
            result.values().stream()
                .map(value -> (value.text() + " " + requireNonNullElse(value.unit(), "")).strip())
                .collect(Collectors.joining(", "));
        put(
            id + (i + 1),
            manifest(id + (i + 1), type, name, use, property)
                .text("QualificationStatus", status.isEmpty() ? "Tested" : status)
                .text("EffectiveTimeStamp", result.testedAt())
                .text("ExpirationTimeStamp", result.expires()));
      }
    }
    property.children().forEach(child -> add(type, name, use + "\\" + child.id(), child));
  }

  /**
   * The result that stood at the batch's start, and those found while it ran. If all came later,
   * the first shows that.
   */
  private boolean applies(List<Property.TestResult> results, int index) {
    Instant start = sequence.start();
    Instant last = sequence.last();
    if (start == null || last == null) {
      return true;
    }
    Instant tested = testedAt(results.get(index));
    boolean superseded =
        results.stream()
            .map(QualificationManifests::testedAt)
            .anyMatch(other -> other.isAfter(tested) && !other.isAfter(start));
    return !superseded && (index == 0 || !tested.isAfter(last));
  }

  private void put(String id, Element.Builder manifest) {
    entries.put(id, new Entry(Container.RESOURCE_QUALIFICATIONS, null, id, manifest.build()));
  }

  private static Element.Builder manifest(
      String id, String type, String name, String use, Property property) {
    return EntryParts.entry(
            "ResourceQualificationsManifest", id, "Resource Definition Manifest", null, null)
        .text("Description", property.description())
        .texts(
            "Description",
            property.tests().stream().map(test -> "Test specification " + test).toList())
        .text("RecordReference", Ids.RECORD)
        .text("ResourceID", name)
        .text("ResourceUse", use)
        .text("ResourceType", type);
  }

  private static Instant testedAt(Property.TestResult result) {
    return requireNonNullElse(Fields.instant(result.testedAt(), ZoneOffset.UTC), Instant.MIN);
  }
}
