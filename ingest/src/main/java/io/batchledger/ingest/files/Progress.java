package io.batchledger.ingest.files;

import io.batchledger.avro.Input;
import io.batchledger.input.text.Plural;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Says every few seconds how far a long file has got. */
final class Progress implements Consumer<Input> {
  private static final long EVERY = TimeUnit.SECONDS.toNanos(5);

  private static final int FEW = 100;

  private final String name;
  private final PrintWriter err;
  private long last;
  private long inputs;

  Progress(String name, PrintWriter err) {
    this.name = name;
    this.err = err;
  }

  @Override
  public void accept(Input input) {
    long now = System.nanoTime();
    // The first inputs may have waited for a broker to start, which is no sign of a long file.
    last = inputs++ < FEW ? now : last;
    if (now - last >= EVERY) {
      last = now;
      Long line = input.getOrigin() == null ? null : input.getOrigin().getLine();
      String place = line == null ? "" : String.format(Locale.ROOT, ", at line %,d", line);
      err.println(name + ": " + Plural.count(inputs, "input") + " so far" + place);
      err.flush();
    }
  }
}
