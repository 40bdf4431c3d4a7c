package io.batchledger.assembler.record.entries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.Input;
import io.batchledger.batchml.record.Container;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Entries that the product makes anew from time to time. It remembers their places, so that each
 * can be found by its EntryID alone.
 */
public final class GeneratedEntryStore {
  private final PagedMap places;
  private final RecordContents contents;

  public GeneratedEntryStore(Scope scope, String name, RecordContents contents) {
    this.places = scope.map(name);
    this.contents = contents;
  }

  public void put(Leaf leaf, List<Input> inputs) {
    EntryPosition place = EntryPosition.of(leaf.entry());
    byte[] value =
        new Packer().count(place.container().position()).raw(PositionCodec.key(place)).bytes();
    byte[] old = places.put(place.id().getBytes(UTF_8), value);
    if (old != null && !Arrays.equals(old, value)) {
      contents.remove(place(old));
    }
    contents.put(leaf, inputs);
  }

  public void remove(String id) {
    byte[] old = places.remove(id.getBytes(UTF_8));
    if (old != null) {
      contents.remove(place(old));
    }
  }

  public List<String> ids() {
    List<String> ids = new ArrayList<>();
    places.all().forEach(row -> ids.add(new String(row.key(), UTF_8)));
    return ids;
  }

  private static EntryPosition place(byte[] stored) {
    Unpacker in = new Unpacker(stored);
    return PositionCodec.position(Container.at(in.smallCount()), in.rest());
  }
}
