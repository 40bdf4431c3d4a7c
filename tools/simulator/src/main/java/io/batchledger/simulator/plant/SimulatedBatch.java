package io.batchledger.simulator.plant;

import io.batchledger.avro.Input;
import java.util.List;
import java.util.stream.Stream;

/**
 * Everything that the plant's systems publish about one batch.
 *
 * @param inputs header, events, comments, trends and lab results; the trends name only their
 *     equipment
 * @param late the correction or result that comes after the record was first sealed, if any
 */
public record SimulatedBatch(
    String id,
    String order,
    SimulatedProduct product,
    String lot,
    Trouble trouble,
    List<Input> inputs,
    List<Input> late) {
  public Stream<Input> all() {
    return Stream.concat(inputs.stream(), late.stream());
  }
}
