package io.batchledger.ingest.spool;

import io.batchledger.avro.Input;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Wire;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * One file of the spool: in gzip, a version, a count, and each input's length and Avro encoding.
 */
final class Segment {
  private static final int VERSION = 1;

  private Segment() {}

  static byte[] encode(List<Input> inputs) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new QuickGzip(bytes), 65_536))) {
      out.writeInt(VERSION);
      out.writeInt(inputs.size());
      for (Input input : inputs) {
        byte[] message = Wire.INPUT.encode(input);
        out.writeInt(message.length);
        out.write(message);
      }
    }
    return bytes.toByteArray();
  }

  /** Throws if the bytes are damaged, or of a later release. */
  static List<Input> decode(byte[] bytes) throws IOException {
    // Reading to the end checks gzip's checksum before anything is believed.
    try (GZIPInputStream whole = new GZIPInputStream(new ByteArrayInputStream(bytes), 65_536)) {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(whole.readAllBytes()));
      if (in.readInt() != VERSION) {
        throw new IOException("a later release wrote it");
      }
      List<Input> inputs = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        inputs.add(Wire.INPUT.decode(in.readNBytes(in.readInt())));
      }
      return inputs;
    } catch (MalformedMessageException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 65_536);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
