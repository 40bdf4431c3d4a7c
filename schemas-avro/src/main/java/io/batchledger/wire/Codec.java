package io.batchledger.wire;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Avro's single-object encoding of one message type: two marker bytes, the fingerprint of the
 * writer's schema, the datum. Reads what any released schema of the type wrote. Safe for many
 * threads.
 */
public final class Codec<T extends SpecificRecord> {
  private static final int HEADER = 10;

  private final Schema schema;
  private final String name;
  private final byte[] header;
  private final CompiledWriter writer;
  private final long[] fingerprints;

  /** For each fingerprint. The first is this release's. */
  private final CompiledReader[] readers;

  Codec(Schema schema, List<Schema> released) {
    name = schema.getName();
    this.schema = schema;
    header = headerOf(schema);
    writer = CompiledWriter.of(schema);
    List<Schema> known = Stream.concat(Stream.of(schema), released.stream()).distinct().toList();
    fingerprints = known.stream().mapToLong(SchemaNormalization::parsingFingerprint64).toArray();
    readers =
        Stream.concat(
                Stream.of(CompiledReader.of(schema, MessageModel.of(schema))),
                known.stream().skip(1).map(old -> resolving(old, schema)))
            .toArray(CompiledReader[]::new);
  }

  static byte[] headerOf(Schema schema) {
    return ByteBuffer.allocate(HEADER)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 0xC3)
        .put((byte) 1)
        .putLong(SchemaNormalization.parsingFingerprint64(schema))
        .array();
  }

  Schema schema() {
    return schema;
  }

  /** Whether the bytes claim this release's schema of the type. */
  boolean isCurrent(byte[] bytes) {
    return bytes.length >= HEADER && Arrays.equals(bytes, 0, HEADER, header, 0, HEADER);
  }

  /** Encodes anew what another schema wrote after a header of that length. */
  UnaryOperator<byte[]> translator(Schema writerSchema, int offset) {
    CompiledReader reader = resolving(writerSchema, schema);
    return bytes -> encode(read(reader, bytes, offset));
  }

  /** Whether the bytes start as any message in single-object encoding does. */
  public static boolean isAvro(byte[] bytes) {
    return bytes.length >= HEADER && bytes[0] == (byte) 0xC3 && bytes[1] == 1;
  }

  /** Whether the bytes claim to be of this type. */
  public boolean matches(byte[] bytes) {
    return readerOf(bytes) != null;
  }

  public byte[] encode(T message) {
    ArrayEncoder out = new ArrayEncoder();
    out.writeFixed(header, 0, HEADER);
    try {
      writer.write(message, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toBytes();
  }

  /** Decodes a whole message, or throws {@link MalformedMessageException}. */
  public T decode(byte[] bytes) {
    CompiledReader reader = readerOf(bytes);
    if (reader == null) {
      throw new MalformedMessageException(
          Framing.isFramed(bytes)
              ? Framing.refusal(bytes)
              : "not an Avro "
                  + name
                  + " in single-object encoding of a schema that this release knows",
          null);
    }
    return read(reader, bytes, HEADER);
  }

  @SuppressWarnings("unchecked") // Every reader gives the class of the schema.
  private T read(CompiledReader reader, byte[] bytes, int offset) {
    try {
      BinaryDecoder decoder =
          DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
      T message = (T) reader.read(decoder);
      if (!decoder.isEnd()) {
        throw new AvroRuntimeException("bytes follow its end");
      }
      return message;
    } catch (IOException | RuntimeException e) {
      // Avro reports damage through many unchecked types, index errors among them.
      throw new MalformedMessageException(
          "a damaged Avro " + name + ": " + requireNonNullElse(e.getMessage(), "it ends too soon"),
          e);
    }
  }

  private @Nullable CompiledReader readerOf(byte[] bytes) {
    if (isAvro(bytes)) {
      long fingerprint = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
      for (int i = 0; i < fingerprints.length; i++) {
        if (fingerprints[i] == fingerprint) {
          return readers[i];
        }
      }
    }
    return null;
  }

  private static CompiledReader resolving(Schema written, Schema schema) {
    SpecificDatumReader<Object> reader =
        new SpecificDatumReader<>(written, schema, MessageModel.of(schema));
    return in -> reader.read(null, in);
  }
}
