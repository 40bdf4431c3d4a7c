package io.batchledger.assembler;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.avro.Input;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.xml.ByteSource;
import java.util.List;

/** Lets the tests of other modules turn inputs into a record, with no broker. */
public final class Assembly {
  private Assembly() {}

  /** The record's version once all the inputs have had their effect. It is sealed in June 2026. */
  public static EntrySource of(String recordId, List<Input> inputs) {
    Rig rig = new Rig().queue(inputs).barrier(List.of(), false, true);
    return new RecordFile(ByteSource.of(rig.latest(recordId).xml().getBytes(UTF_8)), 0);
  }
}
