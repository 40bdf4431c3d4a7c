package io.batchledger.assembler.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.MemoryStore;
import io.batchledger.assembler.store.Outgoing;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttemptTest {
  private final MemoryStore store = new MemoryStore();
  private final MemoryStore direct = new MemoryStore();
  private final List<String> sent = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(longs = {1, 300_000, Long.MAX_VALUE})
  void aCommitGivesWhatDirectWritesWouldHave(long limit) {
    Attempt attempt = work(limit);
    assertThat(sent).isEmpty();
    attempt.commit();

    assertThat(contents(store)).isEqualTo(contents(direct));
    assertThat(sent).isEqualTo(IntStream.range(0, 300).mapToObj(String::valueOf).toList());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 300_000, Long.MAX_VALUE})
  void aRollBackLeavesNoTraceHoweverMuchWasSpilled(long limit) {
    work(limit).commit();
    sent.clear();
    Map<ByteBuffer, ByteBuffer> before = contents(store);

    work(limit).rollBack();

    assertThat(contents(store)).isEqualTo(before);
    assertThat(sent).isEmpty();
  }

  private Attempt work(long limit) {
    Random random = new Random(store.bytesWritten);
    Attempt attempt = new Attempt(store, message -> sent.add(message.key()), limit);
    for (int i = 0; i < 300; i++) {
      byte[] key = {(byte) random.nextInt(40)};
      byte[] value = new byte[random.nextInt(3) * 9000];
      random.nextBytes(value);
      assertThat(attempt.get(key)).isEqualTo(direct.get(key));
      if (random.nextInt(4) == 0) {
        List.of(attempt, direct).forEach(each -> each.delete(key));
      } else {
        List.of(attempt, direct).forEach(each -> each.put(key, value));
      }
      attempt.send(new Outgoing(Outgoing.Topic.LEDGER, String.valueOf(i), 0, value));
    }
    return attempt;
  }

  private static Map<ByteBuffer, ByteBuffer> contents(MemoryStore store) {
    Map<ByteBuffer, ByteBuffer> all = new HashMap<>();
    store.values.forEach((key, value) -> all.put(ByteBuffer.wrap(key), ByteBuffer.wrap(value)));
    return all;
  }
}
