package io.batchledger.system;

import static io.batchledger.server.Visitor.body;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.batchml.Judges;
import io.batchledger.batchml.Needs;
import io.batchledger.cli.Run;
import io.batchledger.remote.Urls;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import io.batchledger.server.http.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real tablet batches, held to specification-19.yaml, give the answers of the samples' README. */
class TabletsSpecificationTest {
  private final Path specification = Needs.shared("samples/specifications/specification-19.yaml");
  private final Path press = Needs.shared("samples/tablets/press-19.csv");
  private final Path mapping = Needs.shared("samples/tablets/mapping.yaml");

  /** A finding as a person reads it. */
  private record Found(String kind, String text) {}

  /** The lab's rows of product 19. The other 988 batches would only take time. */
  private static String laboratory() throws IOException {
    return Files.readAllLines(Needs.shared("samples/tablets/laboratory.csv")).stream()
        .filter(line -> line.matches("(batch;code|\\d+;19);.*"))
        .collect(joining("\n", "", "\n"));
  }

  private static List<String> batches() throws IOException {
    return laboratory().lines().skip(1).map(line -> line.substring(0, line.indexOf(';'))).toList();
  }

  @Test
  void throughAssemble(@TempDir Path folder) throws IOException {
    Path lab = Files.writeString(folder.resolve("laboratory.csv"), laboratory());
    Path out = folder.resolve("out");
    Run.of("assemble", press, specification, lab, "--mapping", mapping, "--close", "--out", out)
        .succeeded();

    Map<String, List<Found>> found = new TreeMap<>();
    for (String batch : batches()) {
      JsonNode review =
          Json.MAPPER.readTree(
              Run.of("review", out.resolve(batch + ".v1.xml"), "--json").succeeded());
      found.put(
          batch,
          review
              .path("findings")
              .valueStream()
              .map(one -> new Found(one.path("kind").asText(), one.path("text").asText()))
              .toList());
    }
    assertTheAnswers(found);
    assertThat(out.resolve("115.v1.xml"))
        .content()
        .contains("<BatchProductionRecordSpec>SPEC-19<", "No person approved it");
    Judges.assertSealed(out.resolve("public.pem"), List.of(out.resolve("115.v1.xml")));
  }

  @Test
  void throughAServersPages() throws IOException {
    Office office = Office.get();
    String inputs =
        "/api/v1/inputs?site=tablets&close=true&mapping="
            + Urls.escape(Files.readString(mapping))
            + "&name=";
    body(200, office.publisher.send("POST", inputs + "press-19.csv", Files.readString(press)));
    body(200, office.publisher.send("POST", inputs + "laboratory.csv&wait=true", laboratory()));
    body(
        200,
        office.publisher.send(
            "POST", inputs + "specification-19.yaml", Files.readString(specification)));

    Visitor approver = office.as(Role.APPROVER);
    Document draft = approver.page("/specifications/SPEC-19/versions/1");
    assertThat(draft.select("#preview").text()).contains("17 records");
    assertThat(draft.select("tr:has(.tried:contains(Dissolution)) a").eachText())
        .containsExactly("tablets:115");
    body(
        303,
        approver.form(
            draft.select("#sign").attr("action"),
            "digest",
            draft.select("#sign [name=digest]").val(),
            "password",
            Office.PASSWORD,
            "reason",
            "CC-19"));

    Map<String, List<Found>> found = new TreeMap<>();
    for (String batch : batches()) {
      Document page = approver.page("/records/tablets:" + batch);
      assertThat(page.text()).contains("SPEC-19 version 1, approved by Test approver");
      found.put(
          batch,
          page.select(".finding").stream()
              .map(one -> new Found(one.attr("data-kind"), one.text()))
              .toList());
    }
    assertTheAnswers(found);
  }

  private static void assertTheAnswers(Map<String, List<Found>> found) {
    assertThat(found).hasSize(17);
    assertThat(counts(found, "out-of-spec", "")).containsOnlyKeys("115");
    Map<String, Long> excursions = counts(found, "out-of-limit", "");
    assertThat(excursions).isEqualTo(counts(found, "out-of-limit", "SREL"));
    assertThat(excursions.values().stream().mapToLong(Long::longValue).sum()).isEqualTo(19);
    assertThat(excursions)
        .containsAllEntriesOf(Map.of("110", 2L, "135", 2L, "140", 2L))
        .doesNotContainKey("137");
  }

  private static Map<String, Long> counts(
      Map<String, List<Found>> found, String kind, String naming) {
    Map<String, Long> counts = new TreeMap<>();
    found.forEach(
        (batch, findings) ->
            findings.stream()
                .filter(one -> one.kind().equals(kind) && one.text().contains(naming))
                .forEach(one -> counts.merge(batch, 1L, Long::sum)));
    return counts;
  }
}
