package io.batchledger.server.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Parking;
import io.batchledger.publish.CatchUp;
import io.batchledger.publish.Sealing;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import io.batchledger.wire.Wire;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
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
    announce(office, "r/" + ID, "<b>a bug</b>");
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

  @Test
  void onlyAnAdminMayHaveInputsRejectedAndEachTryIsLogged() throws Exception {
    Office office = Office.get();
    office.batch("parked-2");
    announce(office, "r/parked-2", "a bug");
    String reject = "/api/v1/parked/retry?route=r/parked-2&reject=true";
    try {
      assertThat(Visitor.body(403, office.publisher.send("POST", reject, ""))).contains("admin");
      Visitor.body(403, office.as(Role.APPROVER).post(reject, Map.of()));
      Visitor.body(200, office.as(Role.ADMIN).post(reject, Map.of()));
    } finally {
      announce(office, "r/parked-2", null);
    }

    List<String> lines =
        office
            .node
            .accounts()
            .jdbi()
            .withHandle(
                sql ->
                    sql.select(
                            "SELECT who || ' ' || failed FROM access_log WHERE detail LIKE '%parked-2, rejecting%' ORDER BY line_no")
                        .mapTo(String.class)
                        .list());
    assertThat(lines).hasSize(3).endsWith("approver 1", "admin 0");
  }

  @Test
  void aPublisherThatWaitsOnKafkaIsToldThatItsRecordIsParked() throws Exception {
    Office office = Office.get();
    Duration patience = Duration.ofMinutes(1);
    try (CatchUp own = new CatchUp(office.node.cluster());
        CatchUp other = new CatchUp(office.node.cluster())) {
      announce(office, "r/parked-3", "a bug");

      other.await(office.node.publisher(), Sealing.of("another"), patience, message -> {});
      assertThatThrownBy(
              () ->
                  own.await(
                      office.node.publisher(), Sealing.of("parked-3"), patience, message -> {}))
          .hasMessageContaining("the record parked-3 is parked");
    } finally {
      announce(office, "r/parked-3", null);
    }
  }

  /** Tells the ledger that a route is parked or, with no reason, that it goes on. */
  private static void announce(Office office, String route, String reason) throws Exception {
    LedgerMessage parked = new LedgerMessage();
    parked.setParking(new Parking(route, reason, Instant.now()));
    String ledger = office.node.cluster().topics().ledger();
    try (var producer = office.node.cluster().producer(Map.of())) {
      producer.send(new ProducerRecord<>(ledger, 0, null, Wire.LEDGER.encode(parked))).get();
    }
    office.node.catchUp(Sealing.NONE);
  }
}
