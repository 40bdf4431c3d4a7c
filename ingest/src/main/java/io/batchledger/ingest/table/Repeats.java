package io.batchledger.ingest.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import io.batchledger.input.json.JsonInputs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;

/**
 * Names rows by what they hold, with a counter for repeats within one file. The counts are kept by
 * hash, and move to a temporary file when they grow, so that a long table does not fill the heap.
 */
public final class Repeats {
  private static final int SLOT = Long.BYTES + Integer.BYTES;
  private static final int SLOTS_IN_HEAP = 1 << 20;
  private static final int MOST_SLOTS = 1 << 27;

  private final MessageDigest sha = Sha256.digester();
  private int slots = 1 << 10;
  private int used;
  private ByteBuffer counts = ByteBuffer.allocate(slots * SLOT);

  /**
   * The name itself for its first use in a batch, then with {@code #2} and so on. One that is too
   * long for an ID becomes its hash.
   */
  public String id(Input input, String name) {
    String id =
        name.length() <= 200 && InputRules.isId(name) ? name : Sha256.hex(name).substring(0, 32);
    int count =
        count(
            ByteBuffer.wrap(
                    sha.digest(
                        (input.getSite() + "\n" + input.getBatchId() + "\n" + id).getBytes(UTF_8)))
                .getLong());
    return count == 1 ? id : id + "#" + count;
  }

  /** Gives an event the ID that its time and content make. */
  public void nameEvent(Input input) {
    Event event = requireNonNull(input.getEvent());
    String content = HexFormat.of().formatHex(sha.digest(JsonInputs.write(input, false)), 0, 8);
    event.setId(
        id(input, event.getTime() == null ? content : compact(event.getTime()) + "-" + content));
  }

  /** A time as a part of an ID. */
  public static String compact(Instant time) {
    return time.toString().replace("-", "").replace(":", "");
  }

  private int count(long hash) {
    if (used * 2L > slots) {
      grow();
    }
    int at = place(counts, slots, hash);
    int count = counts.getInt(at + Long.BYTES) + 1;
    used += count == 1 ? 1 : 0;
    counts.putLong(at, hash).putInt(at + Long.BYTES, count);
    return count;
  }

  private static int place(ByteBuffer table, int slots, long hash) {
    int slot = (int) hash & (slots - 1);
    while (table.getInt(slot * SLOT + Long.BYTES) != 0 && table.getLong(slot * SLOT) != hash) {
      slot = (slot + 1) & (slots - 1);
    }
    return slot * SLOT;
  }

  private void grow() {
    if (slots == MOST_SLOTS) {
      throw new BadInputException(
          "the file passes the limit of 67 million events or results; split it");
    }
    ByteBuffer larger =
        slots * 2 <= SLOTS_IN_HEAP
            ? ByteBuffer.allocate(slots * 2 * SLOT)
            : mapped(slots * 2L * SLOT);
    for (int from = 0; from < slots * SLOT; from += SLOT) {
      int count = counts.getInt(from + Long.BYTES);
      if (count != 0) {
        int to = place(larger, slots * 2, counts.getLong(from));
        larger.putLong(to, counts.getLong(from)).putInt(to + Long.BYTES, count);
      }
    }
    counts = larger;
    slots *= 2;
  }

  private static ByteBuffer mapped(long bytes) {
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("bpr-", ".ids"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
