package io.batchledger.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class PollWaitsTest {
  private static final Duration USUAL = Duration.ofMillis(50);

  private final PollWaits waits = new PollWaits();

  @Test
  void aThreadWaitsLongOnlyOnceItsWorkIsCommitted() {
    waits.noteBusy(10_000);

    assertThat(waits.next(USUAL, 10_000 + StreamsSettings.COMMIT_MILLIS)).isEqualTo(USUAL);
    assertThat(waits.next(USUAL, 11_000)).isGreaterThan(USUAL);
    assertThat(waits.next(Duration.ZERO, 11_000)).isZero();
  }

  @Test
  void noWaitOutlastsAnAlarm() {
    waits.wakeAt(10_120);
    waits.wakeAt(10_003);

    assertThat(waits.next(USUAL, 10_000)).hasMillis(3);
    assertThat(waits.next(USUAL, 10_004)).isZero();
    assertThat(waits.next(USUAL, 10_005)).isEqualTo(USUAL);
    assertThat(waits.next(USUAL, 10_100)).hasMillis(20);
  }
}
