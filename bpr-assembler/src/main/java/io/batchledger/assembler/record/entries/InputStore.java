package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.Input;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.wire.Wire;
import java.util.ArrayList;
import java.util.List;

/**
 * Every input that made or changed an entry, as it came. They are read again only for a Change or a
 * sample.
 */
public final class InputStore {
  private static final int PAGE_BYTES = 32_768;

  private final Scope scope;
  private final RecordState state;
  private final List<byte[]> open = new ArrayList<>();
  private int openBytes;
  private int readNumber = -1;
  private List<byte[]> read = List.of();

  public InputStore(Scope scope, RecordState state) {
    this.scope = scope;
    this.state = state;
  }

  /** Keeps an encoded input, and gives its address. Later inputs have greater addresses. */
  public long add(byte[] input) {
    if (openBytes + input.length > PAGE_BYTES) {
      flush();
    }
    open.add(input);
    openBytes += input.length;
    return (long) state.getInputPages() * PAGE_BYTES + open.size() - 1;
  }

  public Input get(long address) {
    int number = (int) (address / PAGE_BYTES);
    if (number != state.getInputPages() && number != readNumber) {
      read = new ArrayList<>();
      readNumber = number;
      for (Unpacker in = new Unpacker(requireNonNull(scope.get(name(number)))); in.hasMore(); ) {
        read.add(in.sized());
      }
    }
    return Wire.INPUT.decode(
        (number == state.getInputPages() ? open : read).get((int) (address % PAGE_BYTES)));
  }

  public void flush() {
    if (open.isEmpty()) {
      return;
    }
    Packer page = new Packer(openBytes + 4 * open.size() + 16);
    open.forEach(page::sized);
    scope.put(name(state.getInputPages()), page.bytes());
    state.setInputPages(state.getInputPages() + 1);
    open.clear();
    openBytes = 0;
  }

  private static String name(int number) {
    return "inputs/" + number;
  }
}
