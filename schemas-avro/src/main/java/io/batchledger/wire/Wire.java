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
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** The codec of each message type. */
public final class Wire {

  public static final Codec<Input> INPUT = codec(Input.getClassSchema());
  public static final Codec<InputBundle> BUNDLE = codec(InputBundle.getClassSchema());
  public static final Codec<Fragment> FRAGMENT = codec(Fragment.getClassSchema());
  public static final Codec<Barrier> BARRIER = codec(Barrier.getClassSchema());
  public static final Codec<SignedCommand> SIGNED_COMMAND = codec(SignedCommand.getClassSchema());
  public static final Codec<Command> COMMAND = codec(Command.getClassSchema());
  public static final Codec<SealKeyNotice> KEY = codec(SealKeyNotice.getClassSchema());
  public static final Codec<LedgerMessage> LEDGER = codec(LedgerMessage.getClassSchema());
  public static final Codec<RecordMessage> RECORD = codec(RecordMessage.getClassSchema());
  public static final Codec<Rejection> REJECTION = codec(Rejection.getClassSchema());

  // The topology's own.
  public static final Codec<Signal> SIGNAL = codec(Signal.getClassSchema());
  public static final Codec<Stored> STORED = codec(Stored.getClassSchema());

  private Wire() {}

  private static <T extends SpecificRecord> Codec<T> codec(Schema schema) {
    return new Codec<>(schema, ReleasedSchemas.of(schema.getName()));
  }
}
