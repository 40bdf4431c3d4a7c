package io.batchledger.ingest.files;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.avro.Input;
import io.batchledger.avro.Rejection;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.ingest.Ingest;
import io.batchledger.ingest.grid.Delimited;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Summary;
import io.batchledger.ingest.time.Zoning;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a watched file, which sends only what was not delivered.
 *
 * <p>A file is read from its start, since its header and its earlier rows give the later ones their
 * meaning. So the start that was delivered is read first, with today's options, and what it gives
 * is left out. An edited mapping thus applies to new rows alone, and to rows that were rejected.
 */
final class WatchedRead {
  /** Of a file with more rejected lines, nothing is left out once the options change. */
  private static final int MOST_REJECTED = 10_000;

  private final SourceFiles.Named file;
  private final Mapping mapping;
  private final String options;
  private final long length;
  private final String digest;
  private final WatchMemory.@Nullable Sent before;
  private final KnownInputs known = new KnownInputs();
  private final Set<Long> rejected = new TreeSet<>();
  private boolean held;
  private long fresh;

  WatchedRead(SourceFiles.Named file, long length, Mapping mapping, WatchMemory.@Nullable Sent sent)
      throws IOException {
    this.file = file;
    this.length = length;
    this.mapping = mapping;
    options = Sha256.hex(mapping.forFile(file.name()).toString());
    // Taken before the reading: if the file is replaced meanwhile, it no longer fits and is read
    // again.
    digest = WatchMemory.digestOf(file.path(), length);
    before =
        sent != null
                && (sent.length() == length
                    ? sent.digest().equals(digest)
                    : sent.isStartOf(file.path(), length))
            ? sent
            : null;
  }

  /** Whether reading the file could give nothing to send. */
  boolean isDelivered() {
    return before != null
        && before.length() == length
        && !before.held()
        && (!optionsChanged() || before.rejected().isEmpty());
  }

  boolean optionsChanged() {
    return before != null && !before.options().equals(options);
  }

  /** Reads the start that was delivered, and shows its inputs to an observer. */
  void recall(Consumer<Input> observer) throws IOException {
    if (before == null || (optionsChanged() && before.rejected().size() >= MOST_REJECTED)) {
      return;
    }
    try {
      Set<Long> readable = optionsChanged() ? nowReadable(before) : Set.of();
      Ingest.read(
          file.path(),
          before.length(),
          file.name(),
          mapping,
          input -> {
            // A series does not tell which lines it came from.
            boolean owed =
                input.getRejection() != null
                    ? before.held() && mayYetBeGood(input)
                    : (before.held() && SpecificationInputs.isSpecification(input))
                        || (!readable.isEmpty()
                            && (input.getSeries() != null || readable.contains(lineOf(input))));
            if (!owed) {
              known.add(input);
              observer.accept(input);
            }
          });
    } catch (RefusedException e) {
      // The whole file is refused too, or its later rows settle the doubt and all of it is sent.
    }
  }

  /**
   * Reads the whole file, and sends what is new.
   *
   * @param holding whether to hold back rejections that later rows may settle
   * @param whole whether the file is at rest and ends with a line end
   */
  Summary send(boolean holding, boolean whole, Consumer<Input> sink) throws IOException {
    return Ingest.read(
        file.path(),
        length,
        file.name(),
        mapping,
        input -> {
          if (input.getRejection() != null && rejected.size() < MOST_REJECTED) {
            rejected.add(lineOf(input));
          }
          // The first lines of a specification are a valid one, and a laxer one.
          if ((holding && mayYetBeGood(input))
              || (!whole && SpecificationInputs.isSpecification(input))) {
            held = true;
            return;
          }
          Input rest = known.rest(input);
          if (rest != null) {
            sink.accept(rest);
            fresh++;
          }
        });
  }

  long fresh() {
    return fresh;
  }

  /** What to remember once all that was sent is stored. */
  WatchMemory.Sent sent() {
    return new WatchMemory.Sent(
        file.path().toAbsolutePath().toString(), length, digest, options, rejected, held);
  }

  private Set<Long> nowReadable(WatchMemory.Sent sent) throws IOException {
    Set<Long> lines = new HashSet<>(sent.rejected());
    if (!lines.isEmpty()) {
      Ingest.read(
          file.path(),
          sent.length(),
          file.name(),
          mapping,
          input -> {
            if (input.getRejection() != null) {
              lines.remove(lineOf(input));
            }
          });
    }
    return lines;
  }

  private static long lineOf(Input input) {
    return input.getOrigin() == null ? 0 : requireNonNullElse(input.getOrigin().getLine(), 0L);
  }

  private static boolean mayYetBeGood(Input input) {
    Rejection rejection = input.getRejection();
    return rejection != null
        && (rejection.getReason().contains(Zoning.UNSETTLED)
            || rejection.getReason().contains(Delimited.OPEN_QUOTE));
  }
}
