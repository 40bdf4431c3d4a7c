package io.batchledger.benchmarks;

import io.batchledger.assembler.render.InputXml;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.RecordWriter;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.seal.Seal;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Writes a sealed record of any size without a pipeline, for the benchmarks that read one. */
final class LargeRecord {
  private LargeRecord() {}

  /** Gives the number of entries. */
  static long write(Path file, long bytes, SealKey key) throws IOException {
    MerkleTree events = new MerkleTree();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      // Every seal has the same length, so the real one can take the place of this one.
      RecordWriter writer = new RecordWriter(out, head("0".repeat(64), key));
      long written = 0;
      for (int index = 0; written < bytes; index++) {
        byte[] xml = Canonical.bytes(InputXml.entry(Workload.event(0, index, false)).element());
        writer.entry(Container.EVENTS, xml);
        events.addLeafHash(MerkleTree.leafHash(xml));
        written += xml.length;
      }
      writer.finish();
    }
    String entries =
        HexFormat.of().formatHex(Seal.containerLeaf(Container.EVENTS.element(), events.root()));
    try (RandomAccessFile sealed = new RandomAccessFile(file.toFile(), "rw")) {
      sealed.write(head(entries, key));
    }
    return events.size();
  }

  private static byte[] head(String entries, SealKey key) {
    byte[] header =
        Canonical.bytes(
            fields(null).add(Element.named(Container.EVENTS.element()).build()).build());
    return RecordWriter.head(
        fields(Seal.of(entries, Seal.NONE, header, key).line()).build().children());
  }

  private static Element.Builder fields(@Nullable String seal) {
    return Element.named("BatchProductionRecord")
        .text("ID", Workload.batch(0))
        .text("EntryID", "record")
        .text("ObjectType", "Batch Production Record")
        .text("ChangeIndication", seal)
        .text("Version", "1");
  }
}
