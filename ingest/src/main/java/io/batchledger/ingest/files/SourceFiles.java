package io.batchledger.ingest.files;

import io.batchledger.avro.Input;
import io.batchledger.failure.Failure;
import io.batchledger.ingest.Ingest;
import io.batchledger.ingest.delivery.TransactionFile;
import io.batchledger.ingest.source.Bounded;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Proposal;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import io.batchledger.ingest.source.Summary;
import io.batchledger.ingest.specification.SpecificationFormat;
import io.batchledger.ingest.units.ControlHistory;
import io.batchledger.ingest.units.TagBatches;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that a command line names: files, folders with all below them, and {@code -}. */
public final class SourceFiles implements AutoCloseable {
  private static final Pattern NOT_DATA =
      Pattern.compile("(?i)(\\.|~\\$).*|.*(~|\\.(tmp|part|partial|filepart|crdownload|swp|lock))");
  private static final Pattern NOT_READ =
      Pattern.compile(
          "(?i).*\\.(ya?ml|md|pem|pdf|png|jpe?g|docx?)|readme(\\.txt)?|thumbs\\.db|desktop\\.ini");

  private final List<String> arguments;
  private final @Nullable Path mapping;
  private final InputStream standardInput;
  private final List<Path> spooled = new ArrayList<>();
  private final List<Proposal> tables = new ArrayList<>();

  /** A file, and what messages call it. */
  public record Named(Path path, String name) {}

  public SourceFiles(List<String> arguments, @Nullable Path mapping, InputStream standardInput) {
    this.arguments = arguments;
    this.mapping = mapping == null ? null : mapping.toAbsolutePath().normalize();
    this.standardInput = standardInput;
    for (String argument : arguments) {
      if (!argument.equals("-") && !Files.exists(Path.of(argument))) {
        throw new Failure(Failure.WRONG_CALL, argument + ": there is no such file or folder");
      }
    }
  }

  /**
   * Reads every file into {@code sink}, and gives each one's account to {@code err}. A refused file
   * sends nothing and stops no other.
   *
   * @return the exit code: 2 if a file was refused, else 1 if an input was rejected, else 0
   */
  public int readAll(Mapping options, Consumer<Input> sink, PrintWriter err) {
    int exit = 0;
    List<Named> files = list(path -> err.println(path + ": skipped, as it is no plant data"));
    if (files.isEmpty()) {
      throw new Failure(Failure.WRONG_CALL, "no file to read in " + String.join(", ", arguments));
    }
    TagBatches batches = new TagBatches();
    for (Named file : files) {
      try {
        OptionalInt answered = carryOut(file, options, sink, err);
        if (answered.isPresent()) {
          exit = Math.max(exit, answered.getAsInt());
          continue;
        }
        Progress progress = new Progress(file.name(), err);
        Summary summary =
            Ingest.read(
                file.path(),
                file.name(),
                options,
                sink.andThen(progress).andThen(batches.observer(options.forFile(file.name()))));
        err.println(summary.describe());
        tables.addAll(summary.tables());
        exit = Math.max(exit, summary.rejected() > 0 ? Failure.FAILED : 0);
      } catch (RefusedException e) {
        err.println(refusal(e));
        exit = Failure.WRONG_CALL;
      } catch (IOException e) {
        err.println(unreadable(file.name(), e));
        exit = Failure.WRONG_CALL;
      }
      err.flush();
    }
    batches
        .send(sink instanceof ControlHistory history ? history : null, sink)
        .forEach(err::println);
    batches.missing().forEach(err::println);
    err.flush();
    return exit;
  }

  /**
   * Hands a B2MML transaction that needs the archive to a sink that has one, and gives its exit
   * code. Empty for any other file.
   */
  static OptionalInt carryOut(Named file, Mapping options, Consumer<Input> sink, PrintWriter err)
      throws IOException {
    if (sink instanceof TransactionFile.Receiver receiver) {
      Optional<TransactionFile> transaction = TransactionFile.of(file.path(), file.name(), options);
      if (transaction.isPresent()) {
        return OptionalInt.of(transaction.get().send(receiver, err));
      }
    }
    return OptionalInt.empty();
  }

  /** How each table was taken, of the files that {@link #readAll} has read. */
  public List<Proposal> tables() {
    return tables;
  }

  /** The files there are now, those of a folder by name. */
  List<Named> list(Consumer<Path> skipped) {
    List<Named> files = new ArrayList<>();
    for (String argument : arguments) {
      Path path = Path.of(argument);
      try {
        if (argument.equals("-")) {
          files.add(new Named(spool(standardInput), "standard input"));
        } else if (Files.isDirectory(path)) {
          walk(path, new HashSet<>(), files, skipped);
        } else if (!Files.isRegularFile(path)) {
          try (InputStream pipe = Files.newInputStream(path)) {
            files.add(new Named(spool(pipe), argument));
          }
        } else if (!isMapping(path)) {
          files.add(new Named(path, argument));
        }
      } catch (IOException e) {
        throw new Failure(Failure.WRONG_CALL, unreadable(argument, e), e);
      }
    }
    return files;
  }

  private void walk(Path folder, Set<Path> seen, List<Named> files, Consumer<Path> skipped)
      throws IOException {
    if (!seen.add(folder.toRealPath())) {
      return;
    }
    List<Path> children;
    try (Stream<Path> listing = Files.list(folder)) {
      children = listing.sorted().toList();
    }
    for (Path child : children) {
      String name = child.getFileName().toString();
      if (NOT_DATA.matcher(name).matches() || isMapping(child)) {
        continue;
      }
      if (Files.isDirectory(child)) {
        walk(child, seen, files, skipped);
      } else if (!Files.isRegularFile(child) || !isRead(child, name)) {
        skipped.accept(child);
      } else {
        files.add(new Named(child, child.toString()));
      }
    }
  }

  /** Of the YAML files in a folder, only specifications are read. */
  private static boolean isRead(Path file, String name) throws IOException {
    return !NOT_READ.matcher(name).matches()
        || (name.matches("(?i).*\\.ya?ml") && SpecificationFormat.isIn(file));
  }

  private boolean isMapping(Path path) {
    return path.toAbsolutePath().normalize().equals(mapping);
  }

  /** Readers go over a file more than once, which a pipe does not allow. */
  private Path spool(InputStream in) throws IOException {
    Path copy = Files.createTempFile("bpr-", ".in");
    spooled.add(copy);
    try (OutputStream out = Files.newOutputStream(copy)) {
      new Bounded(in, Source.MAX_BYTES + 1, () -> {}).transferTo(out);
    }
    return copy;
  }

  /** Refuses standard input and pipes, which cannot be followed. */
  public void requireRereadable() {
    for (String argument : arguments) {
      if (argument.equals("-")
          || !(Files.isDirectory(Path.of(argument)) || Files.isRegularFile(Path.of(argument)))) {
        throw new Failure(
            Failure.WRONG_CALL,
            "--watch follows files and folders, and " + argument + " is neither");
      }
    }
  }

  static String refusal(RefusedException e) {
    return "refused " + e.reason().replaceAll("\\p{Cc}", "?");
  }

  static String unreadable(String name, IOException e) {
    String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return name + ": it cannot be read: " + cause;
  }

  @Override
  public void close() {
    spooled.forEach(path -> path.toFile().delete());
  }
}
