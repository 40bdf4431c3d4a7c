package io.batchledger.server.desk;

import static io.batchledger.server.Visitor.body;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Command;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.SignedCommand;
import io.batchledger.avro.Version;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.server.Office;
import io.batchledger.server.accounts.Role;
import io.batchledger.wire.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SigningTest {
  private static final String FAILING =
      "'kind':'result','id':'r9','time':'2026-03-04T10:00:00Z','test':'Assay','value':'91.0','low':'95.0','high':'105.0'";

  private static Office office;

  @BeforeAll
  static void start() throws IOException {
    office = Office.get();
  }

  private static void readyForApproval(String id) {
    office.batch(id);
    office.dispositionAll(id);
    body(201, office.sign(Role.REVIEWER, id, "Reviewed"));
  }

  @Test
  void approvalNeedsEveryDispositionAndASecondPersonsReview(@TempDir Path folder)
      throws IOException {
    office.batch("two");
    body(201, office.sign(Role.APPROVER, "two", "Reviewed"));
    assertThat(body(409, office.sign(Role.APPROVER, "two", "Approved")))
        .contains("disposition for every finding");
    office.dispositionAll("two");
    body(201, office.sign(Role.APPROVER, "two", "Reviewed"));
    assertThat(body(409, office.sign(Role.APPROVER, "two", "Approved"))).contains("second person");
    body(201, office.sign(Role.REVIEWER, "two", "Reviewed"));
    assertThat(body(403, office.sign(Role.REVIEWER, "two", "Approved"))).contains("role approver");

    String seen = office.latest("two").getHash();
    body(201, office.sign(Role.APPROVER, "two", "Approved"));
    assertThat(office.latest("two").getStatus()).isEqualTo("Approved");
    assertThat(office.as(Role.VIEWER).page("/records/two/trail").text())
        .containsPattern(
            "\\d\\d:\\d\\d:\\d\\d.{0,8} Test approver ?approver Approved " + seen + " in force");
    office.assertEveryVersionIsSealed("two", folder);
  }

  @Test
  void aFailingResultThatIsNotYetSealedRefusesTheSignature() throws IOException {
    readyForApproval("race");
    Version seen = office.latest("race");
    office.publish("race", false, FAILING);
    assertThat(office.latest("race").getHash()).isEqualTo(seen.getHash());

    assertThat(body(409, office.sign(Role.APPROVER, "race", "Approved")))
        .contains("new data has arrived");
    assertThat(office.latest("race").getStatus()).isEqualTo("In Review");
    assertThat(office.publisher.json("/api/v1/records/race/findings").findValuesAsText("kind"))
        .contains("out-of-spec");
    assertThat(
            body(
                409,
                office.act(
                    Role.APPROVER,
                    "race",
                    "signatures",
                    Map.of(
                        "hash",
                        seen.getHash(),
                        "meaning",
                        "Approved",
                        "password",
                        Office.PASSWORD))))
        .contains("moved on");
    assertThat(office.directory.log().lines("approver", true, null, 1).items().get(0).detail())
        .contains("approved race " + seen.getHash());
  }

  @Test
  void signingAsksForThePasswordAndTheHashAndARejectionForItsReason() {
    office.batch("ask");
    String hash = office.latest("ask").getHash();

    body(
        403,
        office.act(
            Role.APPROVER,
            "ask",
            "signatures",
            Map.of("hash", hash, "meaning", "Reviewed", "password", "not the password")));
    body(
        400,
        office.act(
            Role.APPROVER,
            "ask",
            "signatures",
            Map.of("meaning", "Reviewed", "password", Office.PASSWORD)));
    body(400, office.sign(Role.APPROVER, "ask", "Rejected"));
    assertThat(office.latest("ask").getVersion()).isEqualTo(1);
    body(
        201,
        office.act(
            Role.APPROVER,
            "ask",
            "signatures",
            Map.of(
                "hash",
                hash,
                "meaning",
                "Rejected",
                "password",
                Office.PASSWORD,
                "comment",
                "Overheated.")));
    assertThat(office.latest("ask").getStatus()).isEqualTo("Rejected");
  }

  @Test
  void aForgedOrReplayedCommandApprovesNothing() {
    readyForApproval("forged");
    SealKey key = office.node.keys().current();
    byte[] approval =
        Wire.COMMAND.encode(
            new Command(
                "c-1",
                "forged",
                office.latest("forged").getHash(),
                Instant.now(),
                "approver",
                "Test approver",
                List.of(),
                Meaning.APPROVED,
                null,
                null,
                null,
                null));
    String signed = "cmd1 " + Sha256.hex(approval);

    send(
        new SignedCommand(ByteBuffer.wrap(approval), key.id(), SealKey.generate().sign(signed)),
        new SignedCommand(
            ByteBuffer.wrap(approval),
            key.id(),
            key.sign("cmd1 " + Sha256.hex("another command"))));
    assertThat(office.latest("forged").getStatus()).isEqualTo("In Review");

    SignedCommand genuine =
        new SignedCommand(ByteBuffer.wrap(approval), key.id(), key.sign(signed));
    send(genuine);
    assertThat(office.latest("forged").getStatus()).isEqualTo("Approved");
    office.publish("forged", true, FAILING);
    Version reopened = office.latest("forged");
    send(genuine);
    assertThat(office.latest("forged"))
        .isEqualTo(reopened)
        .extracting(Version::getStatus)
        .isEqualTo("In Review");
  }

  @Test
  void aRecordThatWasAlteredInTheDatabaseCannotBeSigned() throws IOException {
    office.batch("altered", "'kind':'comment','id':'to-alter','text':'Valve stuck'");
    assertThat(office.as(Role.REVIEWER).page("/records/altered").text()).contains("seal verified");
    byte[] xml =
        office
            .node
            .archive()
            .records()
            .latest("altered")
            .orElseThrow()
            .entry("to-alter")
            .orElseThrow()
            .xml();
    office
        .node
        .archive()
        .database()
        .jdbi()
        .useHandle(
            sql ->
                sql.execute(
                    "UPDATE entries SET xml = ? WHERE entry_id = 'to-alter'",
                    (Object) new String(xml, UTF_8).replace("stuck", "fine").getBytes(UTF_8)));

    body(303, office.as(Role.VIEWER).form("/records/altered/verify"));
    assertThat(office.as(Role.REVIEWER).page("/records/altered").text())
        .contains("does not match its seal");
    assertThat(body(409, office.sign(Role.REVIEWER, "altered", "Reviewed")))
        .contains("does not match its seal");
  }

  private static void send(SignedCommand... commands) {
    Publisher publisher = office.node.publisher();
    Stream.of(commands).forEach(command -> publisher.command("forged", command));
    publisher.flush();
    office.node.catchUp(Sealing.NONE);
  }
}
