package io.batchledger.node;

import io.batchledger.archive.PauseRequest;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jdbi.v3.core.JdbiException;

/** Pauses the pipeline while a backup asks for it, but not for ever if that backup has died. */
final class BackupPauses {
  private static final Duration LONGEST = Duration.ofSeconds(30);

  private final PauseRequest request;
  private final Consumer<Boolean> pause;
  private Optional<String> known;
  private long until = System.nanoTime();
  private boolean paused;

  BackupPauses(PauseRequest request, Consumer<Boolean> pause) {
    this.request = request;
    this.pause = pause;
    known = request.current();
  }

  /** One thread calls it, about once a second. */
  void look() {
    Optional<String> request = request();
    if (!request.equals(known)) {
      known = request;
      until = System.nanoTime() + (request.isPresent() ? LONGEST.toNanos() : 0);
    }
    boolean wanted = until - System.nanoTime() > 0;
    if (wanted != paused) {
      paused = wanted;
      pause.accept(wanted);
    }
  }

  private Optional<String> request() {
    try {
      return request.current();
    } catch (JdbiException e) {
      return known;
    }
  }
}
