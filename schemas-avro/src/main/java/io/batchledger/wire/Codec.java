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
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Avro's single-object encoding of one message type: two marker bytes, the fingerprint of the
 * writer's schema, the datum. Reads what any released schema of the type wrote. Writes in the
 * oldest one that holds the whole message, so that a consumer built for an earlier release goes on
 * working. Safe for many threads.
 */
public final class Codec<T extends SpecificRecord> {
  private static final int HEADER = 10;

  private final Schema schema;
  private final String name;

  /** Each schema of the type, the oldest first. */
  private final List<Edition> editions;

  @SuppressWarnings("ArrayRecordComponent") // Editions are never compared.
  private record Edition(
      Schema schema, byte[] header, CompiledReader reader, CompiledWriter writer) {}

  Codec(Schema schema, List<Schema> released) {
    name = schema.getName();
    this.schema = schema;
    SpecificData model = MessageModel.of(schema);
    byte[] own = headerOf(schema);
    editions =
        Stream.concat(
                released.stream().filter(old -> !Arrays.equals(headerOf(old), own)),
                Stream.of(schema))
            .map(
                each ->
                    new Edition(
                        each,
                        headerOf(each),
                        CompiledReader.of(each, schema, model),
                        CompiledWriter.of(each, schema)))
            .toList();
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

  /** The schema of the type that the bytes claim, if any. */
  @Nullable Schema schemaOf(byte[] bytes) {
    Edition edition = editionOf(bytes);
    return edition == null ? null : edition.schema();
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
    return editionOf(bytes) != null;
  }

  public byte[] encode(T message) {
    int edition = 0;
    while (true) {
      try {
        return encode(message, editions.get(edition));
      } catch (CompiledWriter.Outgrown e) {
        edition++;
      }
    }
  }

  private byte[] encode(T message, Edition edition) {
    ArrayEncoder out = new ArrayEncoder();
    out.writeFixed(edition.header(), 0, HEADER);
    try {
      edition.writer().write(message, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toBytes();
  }

  /** Decodes a whole message, or throws {@link MalformedMessageException}. */
  public T decode(byte[] bytes) {
    Edition edition = editionOf(bytes);
    if (edition == null) {
      throw new MalformedMessageException(
          Framing.isFramed(bytes)
              ? Framing.refusal(bytes)
              : "not an Avro "
                  + name
                  + " in single-object encoding of a schema that this release knows",
          null);
    }
    return read(edition.reader(), bytes, HEADER);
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

  private @Nullable Edition editionOf(byte[] bytes) {
    for (int i = 0; i < editions.size() && bytes.length >= HEADER; i++) {
      if (Arrays.equals(bytes, 0, HEADER, editions.get(i).header(), 0, HEADER)) {
        return editions.get(i);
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
