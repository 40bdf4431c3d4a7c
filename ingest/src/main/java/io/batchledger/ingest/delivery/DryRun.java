package io.batchledger.ingest.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.avro.Input;
import io.batchledger.input.json.JsonInputs;
import java.io.PrintWriter;

/** Prints inputs as JSON Lines, which can be ingested as they are. */
public record DryRun(PrintWriter out) implements Destination {
  @Override
  public void accept(Input input) {
    if (input.getRejection() == null) {
      out.write(new String(JsonInputs.write(input, false), UTF_8));
      out.write('\n');
    }
  }

  @Override
  public void flush(boolean seal) {
    out.flush();
  }
}
