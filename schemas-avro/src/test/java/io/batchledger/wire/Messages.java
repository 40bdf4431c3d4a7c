package io.batchledger.wire;

import io.batchledger.avro.Barrier;
import io.batchledger.avro.Command;
import io.batchledger.avro.Fragment;
import io.batchledger.avro.Input;
import io.batchledger.avro.InputBundle;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.RecordMessage;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.SealKeyNotice;
import io.batchledger.avro.SignedCommand;
import io.batchledger.avro.internal.Signal;
import io.batchledger.avro.internal.Stored;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;

/** Every message type, and made-up messages of it. */
final class Messages {
  static final Map<Schema, Codec<?>> TYPES =
      Map.ofEntries(
          Map.entry(Input.getClassSchema(), Wire.INPUT),
          Map.entry(InputBundle.getClassSchema(), Wire.BUNDLE),
          Map.entry(Fragment.getClassSchema(), Wire.FRAGMENT),
          Map.entry(Barrier.getClassSchema(), Wire.BARRIER),
          Map.entry(SignedCommand.getClassSchema(), Wire.SIGNED_COMMAND),
          Map.entry(Command.getClassSchema(), Wire.COMMAND),
          Map.entry(SealKeyNotice.getClassSchema(), Wire.KEY),
          Map.entry(LedgerMessage.getClassSchema(), Wire.LEDGER),
          Map.entry(RecordMessage.getClassSchema(), Wire.RECORD),
          Map.entry(Rejection.getClassSchema(), Wire.REJECTION),
          Map.entry(Signal.getClassSchema(), Wire.SIGNAL),
          Map.entry(Stored.getClassSchema(), Wire.STORED));

  private Messages() {}

  /**
   * A value in Avro's generic form; {@code full} sets every optional field and gives each list one
   * item.
   */
  static Object of(Schema schema, Random random, boolean full) {
    int items = full ? 1 : random.nextInt(3);
    return switch (schema.getType()) {
      case RECORD -> {
        GenericRecord record = new GenericData.Record(schema);
        schema
            .getFields()
            .forEach(field -> record.put(field.pos(), of(field.schema(), random, full)));
        yield record;
      }
      case UNION -> of(schema.getTypes().get(full ? 1 : random.nextInt(2)), random, full);
      case ARRAY ->
          Stream.generate(() -> of(schema.getElementType(), random, full)).limit(items).toList();
      case MAP -> items == 0 ? Map.of() : Map.of("key", of(schema.getValueType(), random, full));
      case ENUM ->
          new GenericData.EnumSymbol(
              schema, schema.getEnumSymbols().get(random.nextInt(schema.getEnumSymbols().size())));
      case STRING -> List.of("", "007", "°C", "\uD83E\uDDEA").get(random.nextInt(4));
      case BYTES -> ByteBuffer.wrap(new byte[] {(byte) random.nextInt()});
      case INT -> random.nextInt();
      case LONG -> random.nextLong() >> (1 + random.nextInt(40));
      case DOUBLE -> random.nextDouble();
      case BOOLEAN -> random.nextBoolean();
      default -> null;
    };
  }
}
