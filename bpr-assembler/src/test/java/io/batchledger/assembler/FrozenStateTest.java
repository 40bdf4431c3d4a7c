package io.batchledger.assembler;

import static io.batchledger.assembler.Given.BATCH;
import static io.batchledger.assembler.Given.alarm;
import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.corrected;
import static io.batchledger.assembler.Given.header;
import static io.batchledger.assembler.Given.historian;
import static io.batchledger.assembler.Given.inBatch;
import static io.batchledger.assembler.Given.readings;
import static io.batchledger.assembler.Given.release;
import static io.batchledger.assembler.Given.report;
import static io.batchledger.assembler.Given.result;
import static io.batchledger.assembler.Given.state;
import static io.batchledger.assembler.Given.uploaded;
import static io.batchledger.assembler.Given.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.Input;
import io.batchledger.avro.Meaning;
import io.batchledger.wire.Wire;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * State that an earlier release stored goes on as if this one had. Run {@link #main} once to freeze
 * a new format.
 */
class FrozenStateTest {
  private static final Input[] INPUTS = {
    header(header -> header.setRecipeId("R")),
    allocate(10, "R-1"),
    release(20, "R-1"),
    state(30, "Complete"),
    uploaded("u1", report("e1", 1, "A")),
    corrected(40, report("e1", 1, "B")),
    result("r1", "S", "Assay", "99"),
    historian(5, 15, 25),
    alarm("in", 12, "R-1"),
    alarm("out", 26, "R-1"),
    inBatch("B-2", report(null, 1, "unsealed"))
  };

  @ParameterizedTest
  @ValueSource(strings = "state.1.gz")
  void opensWhole(String name) throws IOException {
    Rig rig = thaw(name);
    var signed = rig.latest(BATCH);
    assertThat(rig.take(INPUTS).pass(Duration.ofHours(1)).latest(BATCH)).isSameAs(signed);
    assertThat(rig.latest("B-2").texts("//Event/Value")).containsExactly("unsealed");

    var record =
        rig.seal(
            corrected(50, report("e1", 1, "C")), result("r2", "S", "pH", "7"), allocate(25, "R-1"));
    assertThat(record.version().getVersion()).isEqualTo(3);
    assertThat(record.values()).containsExactly(5.0, 15.0, 25.0);
    assertThat(record.texts("//PrechangeData/ValueString | //Results"))
        .containsExactly("A", "B", "99", "7");
    assertThat(record.texts("//Event/EntryID"))
        .contains("record/batch", "record/outdated/1", "in", "out");
  }

  /**
   * The sample holds TT-1 with a high limit of 130 that was carried in and then 90, one reading of
   * it unsealed, and PT-1 with 7, 8, and a 9 that came with no readings.
   */
  @Test
  void limitsThatTheFirstReleaseSealedStayAndNewOnesFollowTheirReadings() throws IOException {
    Rig rig = thaw("limits.1.gz");
    var record =
        rig.seal(
            limited("TT-1", "90", historian(701)),
            limited("PT-1", null, readings(3)),
            release(800, "R-1"));
    assertThat(record.version().getEntriesHash())
        .as("what release 0.1.0 made of the same")
        .isEqualTo("c1e2af729bf3ad8778ab58041a59fa5d0904ece8f961e8ef8afdc91c2a1d4e41");
    assertThat(rig.seal(uploaded("again", limited("PT-1", "7", readings(1))))).isSameAs(record);

    record = rig.seal(limited("PT-1", "7", readings(4)));
    assertThat(
            record.texts(
                "//Event[EntryID='series/R-1/PT-1/limits']/UserAttribute[contains(AttributeID, 'High')]//ValueString"))
        .containsExactly("9", "7");
  }

  private static Input limited(String tag, String high, Input readings) {
    return with(
        readings,
        input -> {
          input.getSeries().setTag(tag);
          input.getSeries().setHigh(high);
        });
  }

  private static Rig thaw(String name) throws IOException {
    try (InputStream file =
        new GZIPInputStream(FrozenStateTest.class.getResourceAsStream("/frozen/" + name))) {
      Unpacker in = new Unpacker(file.readAllBytes());
      Rig rig = new Rig();
      for (MemoryStore store : rig.stores) {
        LongStream.range(0, in.count()).forEach(i -> store.put(in.sized(), in.sized()));
      }
      while (in.hasMore()) {
        rig.ledger.add(Wire.LEDGER.decode(in.sized()));
      }
      return rig;
    }
  }

  /** Writes the state of this release to the file named. */
  public static void main(String[] args) throws IOException {
    Rig rig = new Rig().queue(List.of(INPUTS)).barrier(List.of(BATCH), false, false);
    rig.obey(rig.command("ann").setSign(Meaning.REVIEWED));
    Packer out = new Packer();
    for (MemoryStore store : rig.stores) {
      out.count(store.values.size());
      store.values.forEach((key, value) -> out.sized(key).sized(value));
    }
    rig.ledger.messages.forEach(message -> out.sized(Wire.LEDGER.encode(message)));
    try (OutputStream file = new GZIPOutputStream(Files.newOutputStream(Path.of(args[0])))) {
      file.write(out.bytes());
    }
  }
}
