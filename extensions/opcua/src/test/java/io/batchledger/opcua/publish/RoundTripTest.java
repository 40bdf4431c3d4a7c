package io.batchledger.opcua.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.Needs;
import io.batchledger.batchml.grammar.Converter;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.resource.Resources;
import io.batchledger.opcua.config.NodeName;
import io.batchledger.opcua.isa95.Crawler;
import io.batchledger.opcua.isa95.ModelReader;
import io.batchledger.opcua.isa95.Part;
import io.batchledger.opcua.isa95.SiteItem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
  @Test
  void givesBackEveryItemOfEverySiteByteForByte() throws Exception {
    assertComesBack(
        Stream.concat(ServedPlant.sample(null).stream(), ServedPlant.sample("Cork").stream())
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v0400-show-equipment.xml",
        "v0401-sync-material-definition.xml",
        "v0401-sync-material-lot.xml"
      })
  void givesBackRealDocuments(String name) throws Exception {
    ByteArrayOutputStream valid = new ByteArrayOutputStream();
    Converter.convert(
        new ByteArrayInputStream(Files.readAllBytes(Needs.shared("samples/b2mml/" + name))),
        valid,
        warning -> {});
    List<SiteItem> items =
        Xml.parse(valid.toByteArray()).child("DataArea").children().stream()
            .filter(noun -> Items.takes(noun.name()))
            .flatMap(noun -> Items.of(noun).stream())
            .map(item -> new SiteItem(null, item))
            .toList();
    assertThat(items).isNotEmpty();
    assertComesBack(items);
  }

  @Test
  void readsTheStandardsNodesAloneAsOtherServersHaveThem() throws Exception {
    ServedPlant.get().show(ServedPlant.sample(null));
    List<Part> nodes = Crawler.crawl(ServedPlant.get().connection, NodeName.OBJECTS);
    nodes.forEach(
        part ->
            part.links.removeIf(
                link ->
                    link.target().id().equals("B2MML") && link.type().equals(NodeIds.HasProperty)));
    Catalog read =
        Catalog.of(
            ModelReader.items(nodes, org.junit.jupiter.api.Assertions::fail).stream()
                .map(SiteItem::item)
                .toList());
    Catalog sent = Catalog.of(ServedPlant.sample(null).stream().map(SiteItem::item).toList());
    for (Item item :
        sent.latest(
            Kind.PHYSICAL_ASSET,
            Kind.PHYSICAL_ASSET_CLASS,
            Kind.PERSONNEL_CLASS,
            Kind.MATERIAL_DEFINITION,
            Kind.MATERIAL_TEST)) {
      assertThat(read.latest(item.kind(), item.id())).isEqualTo(item);
    }
    Resources resources = Resources.of(read.all());
    assertThat(resources.parent(resources.get(Kind.EQUIPMENT, "R-101")).id()).isEqualTo("Cell 1");
    var volume = resources.properties(resources.get(Kind.EQUIPMENT, "R-101")).get("Volume");
    assertThat(
            volume.value().text()
                + volume.value().unit()
                + " "
                + volume.children().get(0).value().text()
                + " "
                + volume.results().get(0).expires()
                + " "
                + volume.tests())
        .isEqualTo("2000l 150.5 2027-01-05T09:00:00Z [Calibration]");
    assertThat(
            resources
                .properties(resources.get(Kind.MATERIAL_SUBLOT, "S-889/1"))
                .get("Purity")
                .value()
                .text())
        .isEqualTo("99.4");
    assertThat(resources.classes(resources.get(Kind.PERSON, "op-17")))
        .extracting(of -> of.id())
        .containsExactly("Operator");
    for (String wrapper :
        List.of(
            "EquipmentInformation",
            "PersonnelInformation",
            "MaterialInformation",
            "PhysicalAssetInformation")) {
      Judges.assertValid(Canonical.bytes(Items.document(wrapper, read.all())));
    }
  }

  private static void assertComesBack(List<SiteItem> items) throws Exception {
    ServedPlant.get().show(items, new PlantSource.Occupancy(null, "Not in the catalog", "B-1"));
    List<SiteItem> read =
        ModelReader.items(
            Crawler.crawl(ServedPlant.get().connection, NodeName.OBJECTS),
            org.junit.jupiter.api.Assertions::fail);
    assertThat(texts(read)).containsExactlyInAnyOrderElementsOf(texts(items));
  }

  private static List<String> texts(List<SiteItem> items) {
    return items.stream()
        .map(one -> one.site() + " " + new String(one.item().xml(), UTF_8))
        .toList();
  }
}
