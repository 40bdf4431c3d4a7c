package io.batchledger.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.Needs;
import io.batchledger.batchml.grammar.Generator;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.cli.Run;
import io.batchledger.server.SharedServer;
import io.batchledger.server.transaction.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TransactionFilesTest {
  private static final String RECORD = "BatchProductionRecord";

  @TempDir Path folder;

  private Path file(String verb, String content) throws IOException {
    String noun =
        "<%1$s><ID>TFILE-1</ID><EntryID>0</EntryID><ObjectType>Batch Production Record</ObjectType>%2$s</%1$s>"
            .formatted(RECORD, content);
    return Files.writeString(
        Files.createTempFile(folder, verb, ".xml"),
        Peer.message(verb, RECORD, "", "<" + verb + "/>", noun));
  }

  @Test
  void filesAreCarriedOutInTheirOrderAndARejectionFailsTheRun() throws IOException {
    SharedServer server = SharedServer.get();
    Run run =
        Run.at(
            server,
            "ingest",
            file("Process", "<LotID>L1</LotID>"),
            file("Change", "<LotID>L2</LotID>"),
            file("Change", "<RecordStatus>Approved</RecordStatus>"),
            file("Cancel", ""));
    assertThat(run.failed(1)).contains("Accepted TFILE-1", "Rejected TFILE-1: RecordStatus");
    Element header = server.node().archive().records().latest("TFILE-1").orElseThrow().header();
    assertThat(header.textAt("LotID")).isEqualTo("L2");
    assertThat(header.textAt("RecordStatus")).isEqualTo("Cancelled");
  }

  @Test
  void theVendorsRecordAndOneWithEveryContainerAreSealedOnce() throws IOException {
    SharedServer server = SharedServer.get();
    Path vendor = Needs.shared("samples/b2mml/v0401-vendor-batch-record.xml");
    Path full =
        Files.write(
            folder.resolve("full.xml"), Canonical.bytes(new Generator(1).fullRecord("TFILE-2")));
    Run.at(server, "ingest", vendor, full, "--wait").succeeded();
    Run.at(server, "ingest", vendor, full, "--wait").succeeded();

    Path pem = folder.resolve("public.pem");
    server.node().keys().writePublicPem(pem);
    List<Path> sealed = List.of(folder.resolve("BX10.xml"), folder.resolve("TFILE-2.xml"));
    Run.at(server, "get", "BX10", "--out", sealed.get(0)).succeeded();
    Run.at(server, "get", "TFILE-2", "--out", sealed.get(1)).succeeded();
    Judges.assertSealed(pem, sealed);
    assertThat(Xml.parse(Files.readAllBytes(sealed.get(0))).textAt("Version")).isEqualTo("1");
    assertThat(Xml.parse(Files.readAllBytes(sealed.get(1))).children().stream().map(Element::name))
        .containsAll(Stream.of(Container.values()).map(Container::element).toList());
    assertThat(
            server
                .api()
                .get("/api/v1/records/TFILE-2")
                .at("/BatchProductionRecord/EntryID")
                .asText())
        .isEqualTo(RECORD);
    assertThat(server.node().archive().documents().find(Sha256.hex(Files.readAllBytes(vendor))))
        .isPresent();
  }
}
