package io.batchledger.ingest.files;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Input;
import io.batchledger.failure.Failure;
import io.batchledger.ingest.delivery.DeliveryException;
import io.batchledger.ingest.delivery.Destination;
import io.batchledger.ingest.source.GrowingFile;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Summary;
import io.batchledger.ingest.status.SourceStatus;
import io.batchledger.ingest.units.ControlHistory;
import io.batchledger.ingest.units.LocalHistory;
import io.batchledger.ingest.units.TagBatches;
import io.batchledger.input.Rejections;
import io.batchledger.input.text.Plural;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows files and folders by looking at them, which also works on network shares. What was
 * delivered is left out, also after a restart.
 *
 * <p>Invariant: a file is remembered only once its inputs are stored, with the events that follow
 * from its control tags. Those are worked out once a look, so the order of its files does not
 * count.
 */
public final class Watcher {
  /** Rows in the repeated hour get this long for later rows to place them. */
  private static final Duration UNSETTLED_FOR = Duration.ofHours(2);

  private final SourceFiles files;
  private final Mapping mapping;
  private final Destination destination;
  private final boolean seal;
  private final Duration quiet;
  private final @Nullable Path stateFolder;
  private final PrintWriter err;
  private final Map<Path, WatchedFile> watched = new HashMap<>();
  private final Map<Path, Instant> heldUntil = new HashMap<>();
  private final Map<String, String> lastSaid = new HashMap<>();
  private final TagBatches batches = new TagBatches();

  /** Sees what is left out too, so that it can tell which control tags no file has. */
  private final TagBatches survey = new TagBatches();

  /** What to do once the destination is flushed. */
  private final List<Runnable> onceStored = new ArrayList<>();

  private LocalHistory local = new LocalHistory();
  private WatchMemory memory = new WatchMemory(null, null);
  private @Nullable String ledgerId;
  private boolean unreadable;
  private SourceStatus status = statusOf(List.of(), Mapping.NONE, null);

  /** With no {@code stateFolder}, a restart sends everything again. */
  public Watcher(
      SourceFiles files,
      Mapping mapping,
      Destination destination,
      boolean seal,
      Duration quiet,
      @Nullable Path stateFolder,
      PrintWriter err) {
    this.files = files;
    this.mapping = mapping;
    this.destination = destination;
    this.seal = seal;
    this.quiet = quiet;
    this.stateFolder = stateFolder;
    this.err = err;
  }

  /**
   * The source that these files and folders are to a server, with the machine's name in its
   * address.
   */
  public static SourceStatus statusOf(
      List<String> paths, Mapping mapping, @Nullable Duration silentAfter) {
    List<Path> whole =
        paths.stream().map(path -> Path.of(path).toAbsolutePath().normalize()).toList();

    return new SourceStatus(
        Rejections.shorten(
            whole.stream()
                .map(path -> String.valueOf(path.getFileName()))
                .collect(Collectors.joining(", ")),
            100),
        "Files",
        Rejections.shorten(
            hostName() + ":" + whole.stream().map(Path::toString).collect(Collectors.joining(", ")),
            1000),
        mapping.forFile("").get(Option.SITE),
        silentAfter);
  }

  /**
   * Runs until the thread is interrupted, or the destination refuses for good, and keeps the status
   * up to date.
   */
  public void run(SourceStatus reported) {
    status = reported;
    try {
      while (true) {
        Thread.sleep(look() ? quiet.toMillis() / 4 : quiet.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Reads what is due. Returns false if the destination or a folder is out of reach. */
  boolean look() {
    // A file that changed within the quiet time may not have been read yet.
    Instant readUpTo = Instant.now().minus(quiet);
    unreadable = false;
    try {
      List<SourceFiles.Named> present =
          files.list(path -> say(path.toString(), path + ": skipped, as it is no plant data"));
      Set<Path> paths = present.stream().map(SourceFiles.Named::path).collect(Collectors.toSet());
      watched.keySet().retainAll(paths);
      heldUntil.keySet().retainAll(paths);
      memory.retain(paths);
      present.forEach(this::look);
      store();
      say("\0tags", String.join("\n", survey.missing()));
      lastSaid.remove("");
      if (!unreadable) {
        status.caughtUp(readUpTo, 0);
      }
      return true;
    } catch (DeliveryException | Failure e) {
      if (e instanceof DeliveryException delivery && !delivery.isPassing()) {
        throw e;
      }
      batches.discard();
      onceStored.clear();
      status.fail(String.valueOf(e.getMessage()));
      say("", e.getMessage() + "; trying again until it works");
      return false;
    }
  }

  /** Two machines may watch the same path, and one must not hide the other's silence. */
  private static String hostName() {
    try {
      return Files.readString(Path.of("/etc/hostname")).strip();
    } catch (IOException e) {
      return requireNonNullElse(
          System.getenv("COMPUTERNAME"),
          requireNonNullElse(System.getenv("HOSTNAME"), "localhost"));
    }
  }

  private void look(SourceFiles.Named file) {
    long started = System.nanoTime();
    WatchedFile state =
        watched.computeIfAbsent(file.path(), path -> new WatchedFile(quiet, started));
    try {
      BasicFileAttributes attributes = Files.readAttributes(file.path(), BasicFileAttributes.class);
      boolean holdIsOver = heldUntil.getOrDefault(file.path(), Instant.MAX).isBefore(Instant.now());
      if (state.isDue(attributes, started) || holdIsOver) {
        followLedger();
        read(file, attributes, state.isAtRest(started), state.isUnread());
        long ended = System.nanoTime();
        onceStored.add(() -> state.wasRead(started, ended));
        if (!batches.hasNews()) {
          store();
        }
      }
    } catch (NoSuchFileException e) {
      watched.remove(file.path());
    } catch (IOException e) {
      unreadable = true;
      status.fail(SourceFiles.unreadable(file.name(), e));
      say(file.name(), SourceFiles.unreadable(file.name(), e) + "; trying again until it works");
    }
  }

  /** A ledger that was replaced or restored may lack what its predecessor had. */
  private void followLedger() {
    String id = onceStored.isEmpty() ? destination.ledgerId() : ledgerId;
    if (!Objects.equals(id, ledgerId)) {
      if (ledgerId != null) {
        watched.clear();
      }
      ledgerId = id;
      memory = new WatchMemory(stateFolder, id);
      local = new LocalHistory();
    }
  }

  private void read(
      SourceFiles.Named file, BasicFileAttributes attributes, boolean atRest, boolean first)
      throws IOException {
    long length = GrowingFile.wholeLength(file.path(), attributes.size());
    Instant settled = attributes.lastModifiedTime().toInstant().plus(UNSETTLED_FOR);
    Options options = mapping.forFile(file.name());
    WatchedRead read = new WatchedRead(file, length, mapping, memory.of(file.path()));
    List<String> lines = new ArrayList<>();
    if (read.optionsChanged()) {
      lines.add(
          file.name()
              + ": what was sent under other options stays as it is; to send it anew, ingest it without --watch");
    }
    if (!read.isDelivered() || (first && !options.controlTags().isEmpty())) {
      survey.discard();
      read.recall(survey.observer(options));
      if (first && !(destination instanceof ControlHistory)) {
        survey.send(null, local);
      }
    }
    try {
      if (!read.isDelivered()) {
        Summary summary =
            read.send(
                settled.isAfter(Instant.now()),
                atRest && length == attributes.size(),
                destination.andThen(batches.observer(options)).andThen(survey.observer(options)));
        if (read.fresh() > 0) {
          onceStored.add(status::delivered);
          lines.add(
              summary.describe()
                  + "\n  sent now: "
                  + Plural.count(read.fresh(), "input")
                  + (read.sent().held()
                      ? "\n  rejections that later rows may settle are held back"
                      : ""));
        }
        onceStored.add(() -> remember(file.path(), read.sent(), settled));
      }
      if (length < attributes.size() && atRest) {
        lines.add(file.name() + ": its last line has no line end, and is read once it has one");
      }
      onceStored.add(() -> say(file.name(), String.join("\n", lines)));
    } catch (RefusedException e) {
      if (atRest) {
        status.warn(SourceFiles.refusal(e));
      }
      heldUntil.remove(file.path());
      say(file.name(), atRest ? SourceFiles.refusal(e) + "; it is read again when it changes" : "");
    }
  }

  private void store() {
    if (onceStored.isEmpty()) {
      return;
    }
    List<Input> made = new ArrayList<>();
    List<String> account =
        batches.send(
            destination instanceof ControlHistory history ? history : local,
            destination.andThen(made::add));
    destination.flush(seal);
    if (!(destination instanceof ControlHistory)) {
      made.forEach(local);
    }
    onceStored.forEach(Runnable::run);
    onceStored.clear();
    say("\0units", String.join("\n", account));
  }

  private void remember(Path path, WatchMemory.Sent sent, Instant settled) {
    heldUntil.compute(
        path, (unused, old) -> sent.held() && settled.isAfter(Instant.now()) ? settled : null);
    try {
      memory.put(path, sent);
    } catch (IOException e) {
      say(
          "\0memory",
          "warning: "
              + stateFolder
              + " cannot be written, so a restart sends everything again; give --state DIR");
    }
  }

  /** Says nothing twice in a row about one subject. */
  private void say(String subject, String message) {
    if (!message.isEmpty() && !message.equals(lastSaid.put(subject, message))) {
      err.println(message);
      err.flush();
    }
  }
}
