package io.batchledger.server.transaction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.batchml.Needs;
import io.batchledger.batchml.seal.Verifier;
import io.batchledger.batchml.validate.Validator;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.Fields;
import io.batchledger.publish.Sealing;
import io.batchledger.server.SharedServer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordTransactionsTest {
  private static final String RECORD = "BatchProductionRecord";

  private final Peer mes = new Peer("");
  @TempDir Path folder;

  @AfterEach
  void everyAnswerValidates() throws IOException {
    mes.assertAnswersValid(folder);
  }

  private static String head(String id) {
    return "<ID>"
        + id
        + "</ID><EntryID>record</EntryID><ObjectType>Batch Production Record</ObjectType>";
  }

  private static String events(String value) {
    return "<Events><Event><EntryID>e1</EntryID><ObjectType>Event</ObjectType><TimeStamp>2026-03-02T09:00:00+01:00</TimeStamp>"
        + "<EventType>Operator</EventType><EventSubType>Message</EventSubType><Value><ValueString>"
        + value
        + "</ValueString></Value></Event></Events>";
  }

  private static Element latest(String id) throws IOException {
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    SharedServer.get().node().archive().records().latest(id).orElseThrow().writeTo(xml);
    return Xml.parse(xml.toByteArray());
  }

  private List<String> get(String content) throws Exception {
    return mes.send("Get", RECORD, content).ids(RECORD);
  }

  @Test
  void aGetHeedsEveryConstraintAndItsRecordsStillVerify() throws Exception {
    String fields =
        "<EquipmentScope>Cork\\Hall%1$s</EquipmentScope><BatchProductionRecordSpec>spec%1$s</BatchProductionRecordSpec><CampaignID>camp%1$s</CampaignID>"
            + "<ExpirationDate>204%1$s-01-01T10:00:00Z</ExpirationDate><LotID>lot%1$s</LotID><MaterialDefinitionID>mat%1$s</MaterialDefinitionID>";
    String nouns =
        Stream.of("1", "2")
            .map(
                n ->
                    "<%1$s>%2$s</%1$s>"
                        .formatted(RECORD, head("TG-" + n) + fields.formatted(n) + events(n)))
            .collect(Collectors.joining());
    Peer.Reply acknowledged = mes.post(Peer.message("Process", RECORD, "", "<Process/>", nouns));
    assertThat(acknowledged.root().name()).isEqualTo("Acknowledge" + RECORD);
    assertThat(acknowledged.codes()).containsExactly("Accepted", "Accepted");

    for (String pattern : List.of("TG-*", "TG-%", "T?G-?")) {
      assertThat(get(head(pattern))).containsExactly("TG-1", "TG-2");
    }
    for (Element field :
        Xml.parse(("<x>" + fields.formatted("2") + "<BatchID>TG-2</BatchID></x>").getBytes(UTF_8))
            .children()) {
      assertThat(get(head("") + "<%1$s>%2$s</%1$s>".formatted(field.name(), field.text())))
          .as(field.name())
          .containsExactly("TG-2");
    }
    assertThat(
            get(
                head("TG-*")
                    + "<EquipmentScope>Cork</EquipmentScope><RecordStatus>In Process</RecordStatus><Version>1</Version>"))
        .hasSize(2);
    for (String date : List.of("CreationDate", "LastChangedDate")) {
      String day = latest("TG-1").textAt(date).substring(0, 10);
      assertThat(get(head("TG-1") + "<%1$s>%2$sT00:00:00Z</%1$s>".formatted(date, day))).hasSize(1);
      assertThat(get(head("TG-1") + "<%1$s>2001-01-01T00:00:00Z</%1$s>".formatted(date))).isEmpty();
    }
    assertThat(
            mes.send("Get", RECORD, head("TG-*") + "<RecordStatus>Approved</RecordStatus>")
                .root()
                .name())
        .isEqualTo("ConfirmBOD");

    byte[] show = mes.send("Get", RECORD, head("TG-*")).text().getBytes(UTF_8);
    assertThat(
            new Verifier(SharedServer.get().node().keys().publicKeys())
                .verify(new ByteArrayInputStream(show)))
        .hasSize(2);
  }

  @Test
  void aChangeLeavesAChangeEntryAndACancelErasesNothing() throws Exception {
    mes.send("Process", RECORD, head("TC-1") + "<LotID>L1</LotID>" + events("10"));
    String shown = mes.send("Get", RECORD, head("TC-1")).text();
    String record = shown.substring(shown.indexOf("<" + RECORD), shown.indexOf("</DataArea>"));
    String why =
        "<Change><ActionCriteria><ChangeStatus><Description>Misread</Description></ChangeStatus></ActionCriteria></Change>";
    assertThat(
            mes.post(Peer.message("Change", RECORD, "", why, record.replace(">10<", ">12<")))
                .codes())
        .containsExactly("Accepted");
    assertThat(Fields.descendants(latest("TC-1"), "Change"))
        .singleElement()
        .satisfies(
            change -> {
              assertThat(change.textAt("RecordReference")).isEqualTo("e1");
              assertThat(Fields.descendants(change, "ValueString"))
                  .extracting(Element::text)
                  .contains("10");
              assertThat(Fields.texts(change, "Reason")).contains("Misread");
            });

    Peer.Reply approval =
        mes.send(
            "Change",
            RECORD,
            head("TC-1") + "<LotID>L2</LotID><RecordStatus>Approved</RecordStatus>");
    assertThat(approval.root().name()).isEqualTo("Respond" + RECORD);
    assertThat(approval.codes()).containsExactly("Rejected");
    assertThat(
            mes.send("Change", RECORD, head("TC-1") + events("1").replace(">e1<", ">sign/000001<"))
                .codes())
        .containsExactly("Rejected");
    assertThat(mes.send("Change", RECORD, head("TC-none")).codes()).containsExactly("Rejected");
    assertThat(latest("TC-1").textAt("Version")).isEqualTo("2");

    assertThat(mes.send("Sync Change", RECORD, head("TC-1") + "<LotID>L2</LotID>").codes())
        .containsExactly("Accepted");
    assertThat(mes.send("Sync Delete", RECORD, head("TC-1")).codes()).containsExactly("Accepted");
    assertThat(mes.send("Cancel", RECORD, head("TC-1")).codes()).containsExactly("Accepted");
    Element cancelled = latest("TC-1");
    assertThat(Stream.of("RecordStatus", "Version", "LotID").map(cancelled::textAt))
        .containsExactly("Cancelled", "4", "L2");
    assertThat(Fields.descendants(cancelled, "EntryID")).extracting(Element::text).contains("e1");
    assertThat(get(head("TC-1") + "<Version>*</Version>")).hasSize(4);
  }

  @Test
  void aRepeatedBodIdActsOnceAndGetsTheFirstAnswer() throws Exception {
    String first =
        Peer.message(
            "Process",
            RECORD,
            "<BODID>b-1</BODID>",
            "<Process/>",
            "<%1$s>%2$s</%1$s>".formatted(RECORD, head("TB-1") + events("1")));
    Peer.Reply answer = mes.post(first);
    assertThat(answer.root().textAt("DataArea", "Acknowledge", "OriginalApplicationArea", "BODID"))
        .isEqualTo("b-1");
    assertThat(mes.post(first.replace("<ValueString>1<", "<ValueString>2<"))).isEqualTo(answer);
    assertThat(latest("TB-1").textAt("Version")).isEqualTo("1");
    assertThat(
            mes.post(
                    first
                        .replace("b-1", "b-2")
                        .replace("<Process/>", "<Process acknowledgeCode='OnError'/>"))
                .status())
        .isEqualTo(204);
    assertThat(latest("TB-1").textAt("Version"))
        .as("the same entries in another document")
        .isEqualTo("1");
  }

  @Test
  void anotherSystemsStatusAndSignaturesAreNeverOurs() throws Exception {
    String sealed =
        Files.readString(Needs.shared("samples/first-batch/B-1001.v3.xml"))
            .replace("B-1001", "TF-1");
    Peer.Reply reply =
        mes.post(sealed.replaceFirst("<RecordStatus>[^<]*", "<RecordStatus>Approved"));
    assertThat(reply.codes()).containsExactly("Modified");
    Element record = latest("TF-1");
    assertThat(record.textAt("RecordStatus")).isEqualTo("In Review");
    assertThat(
            record.textAt("PersonnelIdentification", "PersonnelIdentificationManifest", "EntryID"))
        .isEqualTo("source/sign/000001");
    assertThat(
            Validator.validate(
                new ByteArrayInputStream(Canonical.bytes(record)),
                warning -> assertThat(warning).isNull()))
        .isEqualTo("V0600");

    JsonNode json = SharedServer.get().api().get("/api/v1/records/TF-1");
    assertThat(json.path("BatchID").asText()).isEqualTo("TF-1");
    assertThat(json.path("Events")).hasSize(record.child("Events").children().size());
    assertThat(json.at("/PersonnelIdentification/0/Name")).hasSize(2);
  }

  @Test
  void whatCannotBeReadGetsAConfirmBodWithLineAndCauseAndChangesNothing() throws Exception {
    String good =
        Peer.message(
            "Process",
            RECORD,
            "",
            "<Process/>",
            "<%1$s>%2$s</%1$s>".formatted(RECORD, head("TX-1") + events("1")));
    Map<String, String> causes =
        Map.of(
            good.replace("</DataArea>", "\n</Data>"),
            "line 2: not well-formed",
            "<!DOCTYPE x [<!ENTITY e 'text'>]>" + good,
            "line 1: a DOCTYPE",
            "<html><body/></html>",
            "line 1: not B2MML",
            good.replace("<Events>", "<Events>" + "<a>".repeat(300)),
            "limit",
            "",
            "not well-formed",
            Peer.message("Sync", RECORD, "", Peer.sync("Merge"), ""),
            "Add, Change or Delete");
    for (Map.Entry<String, String> bad : causes.entrySet()) {
      Peer.Reply reply = mes.post(bad.getKey());
      assertThat(reply.status()).isEqualTo(400);
      assertThat(reply.root().textAt("DataArea", "BOD", "Description")).contains(bad.getValue());
    }
    SharedServer.get().node().catchUp(Sealing.of("TX-1"));
    assertThat(get(head("TX-1"))).isEmpty();
  }
}
