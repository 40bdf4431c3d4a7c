package io.batchledger.opcua.collect;

import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.config.Endpoint;
import io.batchledger.opcua.config.Login;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Connects to a server again and again, and tells each new obstacle once. Runs until it is
 * interrupted.
 */
final class Redial {
  private static final long LONGEST_PAUSE_MILLIS = 5000;
  private static final int SECONDS_AFTER_REFUSAL = 900;

  /** What to do with a session. The time that it gives passes before the next one. */
  interface Work {
    Duration with(Connection connection) throws IOException, InterruptedException;
  }

  private Redial() {}

  static void forever(Connector connector, Endpoint endpoint, Consumer<String> report, Work work)
      throws InterruptedException {
    String failing = null;
    long pause = 0;
    while (true) {
      Thread.sleep(pause);
      long began = System.nanoTime();
      try (Connection connection = connector.connect(endpoint)) {
        pause = work.with(connection).toMillis();
        failing = null;
      } catch (IOException | RuntimeException e) {
        // Milo reports what it cannot decode as unchecked.
        String cause =
            e instanceof IOException
                ? String.valueOf(e.getMessage())
                : "the server's answer could not be handled (" + e + ")";
        org.slf4j.LoggerFactory.getLogger(Redial.class).debug("The session failed", e);
        if (System.nanoTime() - began > 60 * Nanos.SECOND) {
          // The session worked for a while, so this is a new failure.
          failing = null;
          pause = 0;
        }
        if (!cause.equals(failing)) {
          report.accept(cause);
        }
        failing = cause;
        pause = Math.min(LONGEST_PAUSE_MILLIS, pause * 2 + 250);
        if (e instanceof ServerException refusal
            && refusal.isLoginRefused()
            && endpoint.login() != null) {
          awaitNewPassword(endpoint.login());
        }
      }
    }
  }

  /** Repeating a wrong password would lock the account. */
  private static void awaitNewPassword(Login login) throws InterruptedException {
    String refused = password(login);
    for (int second = 0;
        second < SECONDS_AFTER_REFUSAL && password(login).equals(refused);
        second++) {
      Thread.sleep(1000);
    }
  }

  private static String password(Login login) {
    try {
      return login.password();
    } catch (IOException e) {
      return "";
    }
  }
}
