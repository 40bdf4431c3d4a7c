package io.batchledger.batchml.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepairTest {
  private static final String V0700 = "http://www.mesa.org/xml/B2MML";

  private static Document read(String namespace, String root, String content) throws IOException {
    return Document.read(
        ("<" + root + " xmlns='" + namespace + "'>" + content + "</" + root + ">").getBytes(UTF_8));
  }

  private static Document recipe(String content) throws IOException {
    return read(Element.NAMESPACE, "MasterRecipe", "<ID>R</ID>" + content);
  }

  @ParameterizedTest
  @CsvSource({
    "2008-03-25 13:15:45, 2008-03-25T13:15:45",
    "2008-03-25T13:15+0100, 2008-03-25T13:15:00+01:00",
    "3/24/2008 1:05 PM, 2008-03-24T13:05:00",
    "24/3/2008, 2008-03-24T00:00:00",
    "20080324, 2008-03-24T00:00:00",
    "20080324131545, 2008-03-24T13:15:45",
    "20080324T131545.5+0100, 2008-03-24T13:15:45.5+01:00",
    "01.02.2008 12:00:00 UTC, 2008-02-01T12:00:00Z"
  })
  void aTimeWithOneMeaningIsRespeltAndGainsNoZone(String given, String written) throws IOException {
    Document document = recipe("\n<VersionDate>" + given + "</VersionDate>");
    assertThat(document.root().textAt("VersionDate")).isEqualTo(written);
    assertThat(document.warnings()).singleElement().extracting(Warning::line).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1/2/2008", "2008-02-30", "yesterday", "20032008", "2008032413154500"})
  void anyOtherTimeIsKeptAsTextAndNeverGuessed(String given) throws IOException {
    Element root = recipe("<VersionDate>" + given + "</VersionDate>").root();
    assertThat(root.child("VersionDate")).isNull();
    assertThat(root.textAt("OtherInformation", "ID")).isEqualTo("VersionDate");
    assertThat(root.textAt("OtherInformation", "Value", "ValueString")).isEqualTo(given);
  }

  @Test
  void vendorContentGoesToTheNearestPlaceUnderItsPath() throws IOException {
    Element root =
        recipe(
                "<Header><BatchSize><Min>1,5</Min><Max>1,500</Max><v:Tank xmlns:v='urn:v' kind='steel'>T1</v:Tank></BatchSize></Header>")
            .root();
    assertThat(root.textAt("Header", "BatchSize", "Min")).isEqualTo("1.5");
    assertThat(root.children("OtherInformation"))
        .extracting(kept -> kept.textAt("ID") + "=" + kept.textAt("Value", "ValueString"))
        .containsExactly(
            "Header/BatchSize/Max=1,500",
            "Header/BatchSize/v:Tank@kind=steel",
            "Header/BatchSize/v:Tank=T1");
  }

  @Test
  void theNamesAndShapesOfV0700BecomeThoseOfV0600() throws IOException {
    Document document =
        read(
            V0700,
            "Equipment",
            "<ID>Hall</ID><EquipmentLevel>Area</EquipmentLevel><EquipmentChild><ID>R-1</ID><TestSpecificationID>T</TestSpecificationID></EquipmentChild>");
    assertThat(document.version()).isEqualTo("V0700");
    assertThat(document.root().textAt("EquipmentLevel", "EquipmentElementLevel")).isEqualTo("Area");
    assertThat(document.root().textAt("Equipment", "EquipmentCapabilityTestSpecificationID"))
        .isEqualTo("T");
    assertThat(document.warnings()).hasSize(3).noneMatch(Warning::fault);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1", "windows-1252"})
  void anyDeclaredEncodingAndPrefixIsRead(String encoding) throws IOException {
    String xml =
        "<?xml version='1.0' encoding='"
            + encoding
            + "'?><b:Person xmlns:b='http://www.wbf.org/xml/B2MML-V05'><b:ID>Jü<!-- -->r<![CDATA[g]]></b:ID></b:Person>";
    assertThat(Document.read(xml.getBytes(encoding)).root().textAt("ID")).isEqualTo("Jürg");
  }

  @Test
  void aWorkflowOfV0700KeepsItsConnections() throws IOException {
    Element root =
        read(
                V0700,
                "WorkflowSpecification",
                """
    <ID>W</ID>
    <WorkflowSpecificationNode><ID>a</ID>
      <WorkflowSpecificationNodeTypeID>Task</WorkflowSpecificationNodeTypeID>
    </WorkflowSpecificationNode>
    <WorkflowSpecificationConnection><ID>c</ID>
      <WorkflowSpecificationConnectionTypeID>Flow</WorkflowSpecificationConnectionTypeID>
      <FromWSNodeID>a</FromWSNodeID><ToWSNodeID>b</ToWSNodeID>
    </WorkflowSpecificationConnection>
    """)
            .root();
    assertThat(root.textAt("Node", "NodeType")).isEqualTo("Task");
    assertThat(root.child("Connection").children())
        .extracting(Element::value)
        .containsExactly("c", "Flow", "a", "b");
  }

  @Test
  void aBareLevelAndAValueNamedAfterItsTypeFindTheirPlaces() throws IOException {
    Element root =
        read(
                Element.NAMESPACE,
                "Equipment",
                """
    <ID>Hall</ID><EquipmentElementLevel>Area</EquipmentElementLevel>
    <EquipmentProperty><ID>Doors</ID><Value><ValueInt>4</ValueInt></Value></EquipmentProperty>
    """)
            .root();
    assertThat(root.textAt("EquipmentLevel", "EquipmentElementLevel")).isEqualTo("Area");
    assertThat(root.textAt("EquipmentProperty", "Value", "ValueString")).isEqualTo("4");
  }

  @Test
  void aDocumentLargerThanTheSpoolsMemoryIsSortedWhole() throws IOException {
    String lots =
        IntStream.range(0, 20_000)
            .mapToObj(
                n ->
                    "<MaterialLot><ID>L%d</ID></MaterialLot><MaterialClass><ID>C%1$d</ID></MaterialClass>"
                        .formatted(n))
            .collect(Collectors.joining());
    byte[] xml =
        ("<MaterialInformation xmlns='"
                + V0700
                + "'>"
                + lots
                + "<ID>last</ID></MaterialInformation>")
            .getBytes(UTF_8);
    Element converted = Xml.parse(SamplesTest.convert(xml, new ArrayList<>()));
    assertThat(converted.children()).hasSize(40_001).startsWith(Element.leaf("ID", "last"));
    assertThat(converted.equals(Document.read(xml).root())).isTrue();
  }

  @Test
  void whatIsNotB2mmlOrPassesALimitIsRefusedWithItsLine() {
    assertThatThrownBy(() -> read("urn:other", "Person", ""))
        .hasMessageContaining("line 1: not B2MML");
    assertThatThrownBy(() -> read(V0700, "WorkCalendar", ""))
        .hasMessageContaining("no kind of document");
    assertThatThrownBy(() -> recipe("\n" + "<a>".repeat(201)))
        .hasMessageContaining("line 2: passes a limit");
    assertThatThrownBy(() -> recipe("<a/>".repeat(NodeParser.MAX_ELEMENTS)))
        .hasMessageContaining("1,000,000 elements");
    assertThatThrownBy(() -> Document.read("<!DOCTYPE a SYSTEM 'absent.dtd'><a/>".getBytes(UTF_8)))
        .hasMessageContaining("DOCTYPE");
  }

  @Test
  void anEntryIsAdmittedOnlyAsItStands() {
    String event =
        "<Event xmlns='"
            + Element.NAMESPACE
            + "'><EntryID>e</EntryID><ObjectType>Event</ObjectType><EventType>Alarm</EventType><EventSubType>Process</EventSubType></Event>";
    assertThat(EntryCheck.parse(Container.EVENTS, event.getBytes(UTF_8)).textAt("EventType"))
        .isEqualTo("Alarm");
    for (String bad :
        List.of(
            event.replace("Alarm", "alarm"),
            event.replace("V0600", "V05"),
            event.replace("EntryID", "ID"),
            event + "<more/>",
            event.replace("<EventType>Alarm</EventType>", ""))) {
      assertThatThrownBy(() -> EntryCheck.parse(Container.EVENTS, bad.getBytes(UTF_8)))
          .isInstanceOf(IllegalArgumentException.class);
    }
    assertThatThrownBy(() -> EntryCheck.parse(Container.SAMPLES, event.getBytes(UTF_8)))
        .hasMessageContaining("must be a Sample");
  }
}
