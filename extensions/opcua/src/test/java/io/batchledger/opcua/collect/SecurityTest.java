package io.batchledger.opcua.collect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.opcua.Soon;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.config.Endpoint;
import io.batchledger.opcua.config.Security;
import io.batchledger.opcua.simulation.SimulatedPlc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecurityTest {
  @TempDir Path folder;

  @Test
  void namesEachObstacleAndGoesOnOnceItIsRemoved() throws Exception {
    AtomicBoolean knowsCollector = new AtomicBoolean();
    AtomicInteger attempts = new AtomicInteger();
    Path secret = Files.writeString(folder.resolve("secret"), "wrong one\n");
    Path pki = folder.resolve("plant.data/pki");
    try (SimulatedPlc plc = new SimulatedPlc(folder.resolve("plc"))) {
      plc.tag("R.T").set(1);
      plc.guard(
          (user, password, address) ->
              attempts.incrementAndGet() > 0 && password.equals("right one"),
          (chain, uri, hosts) -> {
            if (!knowsCollector.get()) {
              throw new UaException(StatusCodes.Bad_SecurityChecksFailed);
            }
          });
      plc.start();
      try (Collected collected =
          new Collected(
                  folder,
                  plc.url(),
                  "user: ann\npasswordFile: secret\nunits: [{equipment: R, tags: {T: 'p:s=R.T'}}]")
              .start()) {
        awaitLine(
            collected,
            "plc: the server's certificate ",
            "BatchLedger simulation",
            "is not trusted",
            pki.resolve("trusted").toString());
        assertThat(attempts).hasValue(0);
        try (Stream<Path> rejected = Files.list(pki.resolve("rejected"))) {
          Files.copy(rejected.findFirst().orElseThrow(), pki.resolve("trusted/plc.der"));
        }
        awaitLine(
            collected,
            "must trust the collector's certificate " + pki.resolve("own/certificate.der"));
        knowsCollector.set(true);
        awaitLine(collected, "refuses the user ann with the password from the file " + secret);
        assertThat(collected.lines).noneMatch(line -> line.contains("wrong one"));
        Files.writeString(secret, "right one\r\n");
        Soon.holds(() -> assertThat(collected.readings("T")).containsExactly("1"));
        assertThat(attempts).hasValue(2);
      }
      assertThatThrownBy(
              () -> new Connector(pki).connect(new Endpoint(plc.url(), Security.NONE, null)))
          .hasMessageContaining("does not offer the security none");
      assertThatThrownBy(
              () ->
                  new Connector(pki)
                      .connect(new Endpoint(plc.url(), Security.SIGN_AND_ENCRYPT, null)))
          .hasMessageContaining("takes no anonymous sessions");
    }
  }

  private static void awaitLine(Collected collected, String... parts) throws Exception {
    Soon.holds(
        () -> assertThat(collected.lines).anySatisfy(line -> assertThat(line).contains(parts)));
  }
}
