package io.batchledger.assembler.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.MemoryStore;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagedMapTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void behavesAsASortedMapAcrossFlushes(long seed) {
    Random random = new Random(seed);
    MemoryStore store = new MemoryStore();
    PagedMap map = new Scope(store, "r").map("m", 128);
    NavigableMap<byte[], byte[]> model = new TreeMap<>(Arrays::compareUnsigned);
    for (int step = 0; step < 12_000; step++) {
      byte[] key = new Packer().count(random.nextInt(1500)).bytes();
      byte[] value = new byte[random.nextInt(step % 100 == 0 ? 400 : 8)];
      random.nextBytes(value);
      boolean growing = step / 3000 % 2 == 0;
      if (random.nextInt(10) < (growing ? 8 : 1)) {
        assertThat(map.put(key, value)).isEqualTo(model.put(key, value));
      } else {
        assertThat(map.remove(key)).isEqualTo(model.remove(key));
      }
      byte[] probe = new Packer().count(random.nextInt(1500)).bytes();
      assertThat(map.get(probe)).isEqualTo(model.get(probe));
      assertThat(key(map.floor(probe))).isEqualTo(model.floorKey(probe));
      assertThat(key(map.ceiling(probe))).isEqualTo(model.ceilingKey(probe));
      if (step % 500 == 0) {
        map.flush();
        assertThat(map.all())
            .extracting(PagedMap.Row::key)
            .containsExactlyElementsOf(model.keySet());
      }
    }
    map.clear();
    map.flush();
    assertThat(store.values).isEmpty();
  }

  private static byte[] key(PagedMap.Row row) {
    return row == null ? null : row.key();
  }
}
