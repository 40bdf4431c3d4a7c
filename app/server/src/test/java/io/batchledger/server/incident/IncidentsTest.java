package io.batchledger.server.incident;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Parking;
import io.batchledger.publish.Sealing;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import io.batchledger.wire.Wire;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class IncidentsTest {
  private static final String ID = "parked-1";

  @Test
  void aParkedRecordSaysSoAndCannotBeSignedUntilItIsRetried() throws Exception {
    Office office = Office.get();
    office.batch(ID);
    office.dispositionAll(ID);
    LedgerMessage parked = new LedgerMessage();
    parked.setParking(new Parking("r/" + ID, "<b>a bug</b>", Instant.now()));
    try (var producer = office.node.cluster().producer(Map.of())) {
      producer
          .send(
              new ProducerRecord<>(
                  office.node.cluster().topics().ledger(), 0, null, Wire.LEDGER.encode(parked)))
          .get();
    }
    office.node.catchUp(Sealing.NONE);
    Visitor reviewer = office.as(Role.REVIEWER);

    assertThat(reviewer.json("/api/v1/parked").findValuesAsText("recordId")).containsExactly(ID);
    assertThat(reviewer.page("/set-aside").select("td").eachText()).contains(ID, "<b>a bug</b>");
    assertThat(reviewer.page("/records/" + ID).select(".notice.bad").text())
        .contains("Data may be missing");
    assertThat(office.stranger.get("/metrics").body())
        .contains("bpr_set_aside{kind=\"parked\"} 1.0");
    assertThat(Visitor.body(409, office.sign(Role.REVIEWER, ID, "reviewed"))).contains("is parked");
    assertThat(
            Visitor.body(
                409, office.publisher.send("POST", "/api/v1/records/" + ID + "/versions", "")))
        .contains("is parked");
    assertThat(office.as(Role.VIEWER).send("POST", "/api/v1/parked/retry", "").statusCode())
        .isEqualTo(403);

    assertThat(
            Visitor.body(
                200, office.publisher.send("POST", "/api/v1/parked/retry?route=r/" + ID, "")))
        .isEqualTo("{\"retried\":1,\"parked\":[]}");
    assertThat(office.sign(Role.REVIEWER, ID, "reviewed").statusCode()).isEqualTo(201);
  }
}
