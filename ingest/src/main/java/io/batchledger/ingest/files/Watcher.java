package io.batchledger.ingest.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.avro.Input;
import io.batchledger.avro.Rejection;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.failure.Failure;
import io.batchledger.ingest.Ingest;
import io.batchledger.ingest.delivery.DeliveryException;
import io.batchledger.ingest.delivery.Destination;
import io.batchledger.ingest.grid.Delimited;
import io.batchledger.ingest.source.GrowingFile;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Summary;
import io.batchledger.ingest.time.Zoning;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.input.text.Plural;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Follows files and folders by looking at them, which also works on network shares. A file that has
 * changed is read from its start, since its header and its earlier rows give the later ones their
 * meaning; inputs that were delivered before are left out. Nothing is stored: after a restart all
 * is sent again, and counts as duplicates.
 */
public final class Watcher {
  /** Rows in the repeated hour get this long for later rows to place them. */
  private static final Duration UNSETTLED_FOR = Duration.ofHours(2);

  private static final int REMEMBERED_INPUTS = 1_000_000;

  private final SourceFiles files;
  private final Mapping mapping;
  private final Destination destination;
  private final boolean seal;
  private final Duration quiet;
  private final PrintWriter err;
  private final MessageDigest sha = Sha256.digester();
  private final Map<Path, WatchedFile> watched = new HashMap<>();
  private final Map<Path, Instant> heldUntil = new HashMap<>();
  private final Map<String, String> lastSaid = new HashMap<>();
  private final Set<Long> delivered = new HashSet<>();

  public Watcher(
      SourceFiles files,
      Mapping mapping,
      Destination destination,
      boolean seal,
      Duration quiet,
      PrintWriter err) {
    this.files = files;
    this.mapping = mapping;
    this.destination = destination;
    this.seal = seal;
    this.quiet = quiet;
    this.err = err;
  }

  /** Runs until the thread is interrupted, or the destination refuses for good. */
  public void run() {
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
    try {
      List<SourceFiles.Named> present =
          files.list(path -> say(path.toString(), path + ": skipped, as it is no plant data"));
      Set<Path> paths = present.stream().map(SourceFiles.Named::path).collect(Collectors.toSet());
      watched.keySet().retainAll(paths);
      heldUntil.keySet().retainAll(paths);
      present.forEach(this::look);
      lastSaid.remove("");
      return true;
    } catch (DeliveryException | Failure e) {
      if (e instanceof DeliveryException delivery && !delivery.isPassing()) {
        throw e;
      }
      say("", e.getMessage() + "; trying again until it works");
      return false;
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
        read(file, attributes, state.isAtRest(started));
        state.wasRead(started, System.nanoTime());
      }
    } catch (NoSuchFileException e) {
      watched.remove(file.path());
    } catch (IOException e) {
      say(file.name(), SourceFiles.unreadable(file.name(), e) + "; trying again until it works");
    }
  }

  private void read(SourceFiles.Named file, BasicFileAttributes attributes, boolean atRest)
      throws IOException {
    long length = GrowingFile.wholeLength(file.path(), attributes.size());
    Instant settled = attributes.lastModifiedTime().toInstant().plus(UNSETTLED_FOR);
    heldUntil.remove(file.path());
    Set<Long> sent = new HashSet<>();
    long[] fresh = {0};
    try {
      Summary summary =
          Ingest.read(
              file.path(),
              length,
              file.name(),
              mapping,
              input -> {
                // The first lines of a specification are a valid one, and a laxer one.
                if (SpecificationInputs.isSpecification(input)
                    && !(atRest && length == attributes.size())) {
                  return;
                }
                if (mayYetBeGood(input) && settled.isAfter(Instant.now())) {
                  heldUntil.put(file.path(), settled);
                  return;
                }
                sha.update(file.name().getBytes(UTF_8));
                Long hash = ByteBuffer.wrap(sha.digest(JsonInputs.write(input, false))).getLong();
                if (!delivered.contains(hash)) {
                  destination.accept(input);
                  fresh[0]++;
                  if (sent.size() < REMEMBERED_INPUTS / 2) {
                    sent.add(hash);
                  }
                }
              });
      destination.flush(seal);
      if (delivered.size() + sent.size() > REMEMBERED_INPUTS) {
        delivered.clear();
      }
      delivered.addAll(sent);
      String account =
          fresh[0] == 0
              ? ""
              : summary.describe() + "\n  sent now: " + Plural.count(fresh[0], "input");
      String held =
          heldUntil.containsKey(file.path())
              ? "\n  rejections that later rows may settle are held back"
              : "";
      String unfinished =
          length < attributes.size() && atRest
              ? "\n" + file.name() + ": its last line has no line end, and is read once it has one"
              : "";
      say(file.name(), (account + (account.isEmpty() ? "" : held) + unfinished).strip());
    } catch (RefusedException e) {
      say(file.name(), atRest ? SourceFiles.refusal(e) + "; it is read again when it changes" : "");
    }
  }

  private static boolean mayYetBeGood(Input input) {
    Rejection rejection = input.getRejection();
    return rejection != null
        && (rejection.getReason().contains(Zoning.UNSETTLED)
            || rejection.getReason().contains(Delimited.OPEN_QUOTE));
  }

  /** Says nothing twice in a row about one subject. */
  private void say(String subject, String message) {
    if (!message.isEmpty() && !message.equals(lastSaid.put(subject, message))) {
      err.println(message);
      err.flush();
    }
  }
}
