package io.batchledger.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.xml.ByteSource;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.catalog.specification.SpecificationYaml;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a record's XML from short descriptions. Times are minutes after 08:00 UTC. */
final class Batch {
  static final Instant START = Instant.parse("2026-03-02T08:00:00Z");

  private final Map<Container, StringBuilder> containers = new EnumMap<>(Container.class);
  private String header = tag("RecordStatus", "In Review");
  private int events;

  /**
   * A batch that ran for 100 minutes. Its events stand out of time order, as another system's may.
   */
  static Batch ended() {
    return new Batch().state(0, null, "Running").state(100, null, "Complete");
  }

  static String tag(String name, Object... content) {
    return content[0] == null
        ? ""
        : "<"
            + name
            + ">"
            + Stream.of(content).map(String::valueOf).collect(Collectors.joining())
            + "</"
            + name
            + ">";
  }

  static String value(String name, String text, String unit, String key) {
    return text == null
        ? ""
        : tag(
            name,
            tag("ValueString", text.replace("<", "&lt;")),
            tag("UnitOfMeasure", unit),
            tag("Key", key));
  }

  static String attribute(String id, String... values) {
    return tag(
        "UserAttribute",
        tag("AttributeID", id),
        Stream.of(values)
            .map(text -> value("Value", text, null, null))
            .collect(Collectors.joining()));
  }

  static Instant at(int minute) {
    return START.plusSeconds(60L * minute);
  }

  /** One value each minute, both ends included, for {@link #series}. */
  static String steady(int from, int to, String value) {
    return IntStream.rangeClosed(from, to)
        .mapToObj(minute -> minute + "=" + value)
        .collect(Collectors.joining(" "));
  }

  static String result(
      String id, int minute, String value, String low, String high, String expected) {
    return tag(
        "SampleTestResult",
        tag("EntryID", id),
        tag("TimeStamp", at(minute)),
        value("Results", value, "%", null),
        value("ExpectedResults", low, "%", "Low"),
        value("ExpectedResults", high, "%", "High"),
        value("ExpectedResults", expected, null, null));
  }

  static String parameter(
      String id, String type, String value, String unit, String low, String high, String subType) {
    return tag(
        "Parameter",
        tag("ID", id),
        tag("ParameterType", type),
        tag("ParameterSubType", subType),
        value("Value", value, unit, null),
        low == null ? "" : tag("Parameter", tag("ID", "Low"), value("Value", low, unit, null)),
        high == null ? "" : tag("Parameter", tag("ID", "High"), value("Value", high, unit, null)));
  }

  /**
   * A chart of phases from links such as "A>B", "A>B|C" (a selection), "A>B+C" (a parallel split)
   * and "B+C>D" (its join).
   */
  static String chart(Map<String, String> parameters, String... links) {
    Set<String> names = new LinkedHashSet<>();
    StringBuilder logic = new StringBuilder();
    for (String link : links) {
      String[] ends = link.split(">", -1);
      logic.append("<Link>").append(tag("ID", link));
      for (int side = 0; side < 2; side++) {
        for (String name : ends[side].split("[+|]", -1)) {
          names.add(name);
          logic.append(
              side == 0
                  ? tag("FromID", tag("FromIDValue", "S-" + name))
                  : tag("ToID", tag("ToIDValue", "S-" + name)));
        }
      }
      logic
          .append(
              tag(
                  "LinkType",
                  ends[1].contains("+")
                      ? "ParallelDivergent"
                      : ends[1].contains("|") ? "SerialDivergent" : "ControlLink"))
          .append("</Link>");
    }
    names.forEach(
        name -> logic.append(tag("Step", tag("ID", "S-" + name), tag("RecipeElementID", name))));
    return tag("ProcedureLogic", logic)
        + names.stream()
            .map(
                name ->
                    tag(
                        "RecipeElement",
                        tag("ID", name),
                        tag("RecipeElementType", name.matches("Begin|End") ? name : "Phase"),
                        parameters.getOrDefault(name, "")))
            .collect(Collectors.joining());
  }

  Batch header(String xml) {
    header = xml;
    return this;
  }

  Batch entry(Container container, String id, Integer minute, String... fields) {
    containers
        .computeIfAbsent(container, unused -> new StringBuilder())
        .append(
            tag(
                container.entryElement(),
                tag("EntryID", id),
                tag("TimeStamp", minute == null ? null : at(minute)),
                String.join("", fields)));
    return this;
  }

  Batch event(String id, Integer minute, String type, String subType, String... fields) {
    return entry(
        Container.EVENTS,
        id,
        minute,
        tag("EventType", type),
        tag("EventSubType", subType),
        String.join("", fields));
  }

  Batch state(int minute, String element, String state, String... fields) {
    return event(
        "e" + ++events,
        minute,
        "Procedural Execution",
        "State Change",
        value("Value", state, null, null),
        tag("ProceduralElementReference", element),
        String.join("", fields));
  }

  /** Runs the steps one after another, for ten minutes each from minute 10. */
  Batch ran(String... steps) {
    for (int i = 0; i < steps.length; i++) {
      state(10 + 10 * i, steps[i], "Running").state(20 + 10 * i, steps[i], "Complete");
    }
    return this;
  }

  Batch recipe(String... parts) {
    return entry(
        Container.MASTER_RECIPES,
        "recipe",
        null,
        tag("MasterRecipe", tag("ID", "R-1"), tag("Version", "2"), String.join("", parts)));
  }

  /** Seals in a specification with these keys, in YAML's flow style. */
  Batch specified(String keys) {
    ProductSpecification specification =
        SpecificationYaml.parse("{specification: S, version: 1, products: [P], " + keys + "}");
    byte[] copy = Canonical.bytes(new SealedSpecification(specification, null, false).entry());
    containers.put(SealedSpecification.CONTAINER, new StringBuilder(new String(copy, UTF_8)));
    return this;
  }

  Batch sample(String id, String test, String... results) {
    return entry(
        Container.SAMPLES,
        "sample/" + id,
        null,
        tag("ExternalReference", id),
        tag(
            "SampleTest",
            tag("EntryID", "sample/" + id + "/" + test),
            tag("TestName", test),
            String.join("", results)));
  }

  /** Readings as "minute=value" or "minute=value;quality", divided by spaces. */
  Batch series(String name, String readings) {
    String rows =
        Stream.of(readings.split(" ", -1))
            .map(reading -> reading.split("=", -1))
            .map(
                pair ->
                    at(Integer.parseInt(pair[0]))
                        + ";"
                        + pair[1]
                        + (pair[1].contains(";") ? "" : ";"))
            .collect(Collectors.joining("|"));
    return entry(
        Container.DATA_SETS,
        "series/R-101/" + name + "/" + readings.substring(0, readings.indexOf('=')),
        null,
        tag(
            "TagSpecification",
            tag("UnitOfMeasure", "°C"),
            tag("DataSource", name),
            tag("EquipmentID", "R-101")),
        tag("TagSpecification", tag("Alias", "Quality")),
        tag(
            "DelimitedDataBlock",
            tag("TagDelimiter", ";"),
            tag("OrderDelimiter", "|"),
            tag("DelimitedData", rows)));
  }

  Batch limits(String name, String low, String high) {
    return event(
        "series/R-101/" + name + "/limits",
        null,
        "Control Recipe",
        "Parameter Data",
        attribute("Low", low),
        attribute("High", high));
  }

  Batch material(String id, String use, String material, String amount, String unit) {
    return event(
        id,
        50,
        "Material",
        use,
        value("Value", amount, unit, null),
        attribute("MaterialDefinitionID", material),
        attribute("MaterialLotID", "L-" + id));
  }

  EntrySource source() {
    StringBuilder xml =
        new StringBuilder(
            "<BatchProductionRecord xmlns=\""
                + Element.NAMESPACE
                + "\"><ID>B-1</ID><EntryID>record</EntryID>"
                + header);
    containers.forEach(
        (container, entries) ->
            xml.append(
                container == Container.NESTED_RECORD
                    ? entries
                    : tag(container.element(), entries)));
    return new RecordFile(ByteSource.of((xml + "</BatchProductionRecord>").getBytes(UTF_8)), 0);
  }

  Review review() {
    try {
      return Reviewer.review(source());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The findings, but for the two that say that the record as a whole was held to nothing. Most
   * batches here are as bare as their test allows, and FailClosedTest is about those two.
   */
  List<Finding> findings() {
    return review().findings().stream()
        .filter(finding -> !finding.id().matches("unchecked/(empty|no-limits).*"))
        .toList();
  }

  /** Each finding as "kind entryId". */
  List<String> found() {
    return findings().stream()
        .map(finding -> finding.kind().code() + " " + finding.entryId())
        .toList();
  }

  /** Each finding's text. */
  List<String> texts() {
    return findings().stream().map(Finding::text).toList();
  }

  /** Asserts that there is exactly one finding, of that kind. */
  Finding only(Kind kind) {
    List<Finding> findings = findings();
    assertThat(findings).extracting(Finding::kind).as("%s", findings).containsExactly(kind);
    return findings.get(0);
  }
}
