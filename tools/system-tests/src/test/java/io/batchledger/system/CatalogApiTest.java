package io.batchledger.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.assembler.context.CatalogInputs;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.Input;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Items;
import io.batchledger.node.Node;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.remote.ApiClient;
import io.batchledger.server.SharedServer;
import io.batchledger.simulator.plant.Plant;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class CatalogApiTest {
  private static final String SITE = "catalog-api";
  private static ApiClient api;

  @BeforeAll
  static void fillTheCatalog() throws IOException {
    api = SharedServer.get().api();
    Node node = SharedServer.get().node();
    List<CatalogItem> items =
        new ArrayList<>(Plant.of(1, 3).catalog().stream().map(Input::getCatalogItem).toList());
    items.add(recipe("9", "2025-01-01", "first"));
    items.add(recipe("9", "2025-01-01", "second"));
    items.add(recipe("10", "2026-01-01", "next"));
    items.add(recipe("11", "2027-01-01", "abandoned"));
    items.add(new CatalogItem("MasterRecipe", "R/1", "11", ByteBuffer.allocate(0), true, null));
    Publisher publisher = node.publisher();
    items.forEach(
        item -> publisher.publish(Input.newBuilder().setSite(SITE).setCatalogItem(item).build()));
    publisher.flush();
    node.catchUp(Sealing.NONE);
  }

  @Test
  void listsItemsWithTheirLifeCycleAndALinkToEach() throws IOException {
    JsonNode items = api.get(path("catalog", "kind", "GRecipe")).get("items");
    assertThat(items.findValuesAsText("id"))
        .containsExactly("GR-A", "GR-B", "GR-C", "SR-A", "SR-B", "SR-C");
    assertThat(items.findValuesAsText("state")).containsOnly("Effective");
    assertThat(xml(items.get(3).get("url").asText())).contains("<GRecipeType>Site</GRecipeType>");
  }

  @Test
  void givesTheHighestVersionOrTheOneNamedOrInEffect() throws IOException {
    String recipe = "catalog/MasterRecipe/R%2F1";
    assertThat(xml(path(recipe))).contains("next");
    assertThat(xml(path(recipe, "at", "2025-06-01T00:00:00Z"))).contains("second");
    assertThat(xml(path(recipe, "version", "9", "revision", 1))).contains("first");
    assertThatThrownBy(() -> xml(path(recipe, "at", "2024-06-01T00:00:00Z")))
        .hasMessageContaining("in effect at 2024");
  }

  @Test
  void aWithdrawnVersionKeepsItsRevisions() throws IOException {
    String recipe = "catalog/MasterRecipe/R%2F1";
    assertThatThrownBy(() -> xml(path(recipe, "version", "11")))
        .hasMessageContaining("withdrawn in revision 2");
    assertThat(api.get(path(recipe + "/revisions", "version", "11")).findValuesAsText("withdrawn"))
        .containsExactly("false", "true");
    assertThat(xml(path(recipe, "version", "11", "revision", 1))).contains("abandoned");
  }

  @Test
  void followsARecipesLineageBothWays() throws IOException {
    assertThat(
            api.get(path("catalog/MasterRecipe/MR-B/lineage"))
                .get("ancestors")
                .findValuesAsText("level"))
        .containsExactly("Site", "General");
    assertThat(api.get(path("catalog/GRecipe/SR-B/lineage")).get("derived").findValuesAsText("id"))
        .containsExactly("MR-B");
  }

  @Test
  void nestedEquipmentHasItsPlaceAndThePropertiesOfItsClass() throws IOException {
    JsonNode mixer = api.get(path("resources/Equipment/Mixer%201"));
    assertThat(mixer.get("parent").asText()).isEqualTo("Liquids");
    assertThat(mixer.get("properties").findValuesAsText("definedBy"))
        .containsExactly("Mixer 1", "mixers");
    assertThat(api.get(path("resources/EquipmentClass/mixers")).get("members"))
        .map(JsonNode::asText)
        .containsExactly("Mixer 1", "Mixer 2");
  }

  @Test
  void anUnknownKindIsAnsweredWithTheKnownOnes() {
    assertThatThrownBy(() -> api.get(path("catalog", "kind", "Recipe")))
        .hasMessageContaining("is none of MasterRecipe, ControlRecipe");
  }

  private static String path(String route, Object... query) {
    return ApiClient.query(
        "/api/v1/" + route, Stream.concat(Stream.of("site", SITE), Stream.of(query)).toArray());
  }

  private static String xml(String path) throws IOException {
    try (InputStream in = api.download(path, "application/xml")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static CatalogItem recipe(String version, String effective, String description) {
    return CatalogInputs.of(
        Items.of(
                Element.named("MasterRecipe")
                    .text("ID", "R/1")
                    .text("Version", version)
                    .text("Description", description)
                    .add(
                        Element.named("Header")
                            .text("EffectiveDate", effective + "T00:00:00Z")
                            .build())
                    .build())
            .get(0),
        null);
  }
}
