package io.batchledger.client;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.wire.Wire;
import java.io.IOException;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.Test;

class CallsTest {
  @Test
  void kafkasFailureIsAnIoException() {
    Runnable send =
        () -> {
          throw new TimeoutException("no broker answered");
        };
    assertThatThrownBy(() -> Calls.run(send))
        .isInstanceOf(IOException.class)
        .hasMessage("no broker answered");
  }

  @Test
  void soIsADamagedMessage() {
    assertThatThrownBy(() -> Calls.get(() -> Wire.LEDGER.decode(new byte[] {1, 2, 3})))
        .isInstanceOf(IOException.class);
  }
}
