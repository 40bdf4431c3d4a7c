package io.batchledger.ingest.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.avro.Input;
import io.batchledger.ingest.spool.Spool;
import io.batchledger.ingest.status.SourceStatus;
import io.batchledger.input.Rejections;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A source's way into the spool, its memory, and its voice. Only the source's thread uses it.
 *
 * <p>Invariant: memory is written after the inputs that it accounts for. A crash between the two
 * repeats inputs, which records drop as duplicates, and never skips one.
 */
public final class Outlet {
  private static final int MOST_WARNINGS = 1000;

  private final SourceSettings source;
  private final Spool spool;
  private final Path folder;
  private final Duration flush;
  private final Consumer<String> lines;
  private final SourceStatus status;
  private final Set<String> warned = new HashSet<>();
  private @Nullable SourceMemory memory;

  Outlet(SourceSettings source, Spool spool, Path folder, Duration flush, Consumer<String> lines) {
    this.source = source;
    this.spool = spool;
    this.folder = folder;
    this.flush = flush;
    this.lines = lines;
    status =
        new SourceStatus(
            source.name(), source.kind(), source.address(), source.site(), source.silentAfter());
  }

  /** How often a source that is pushed readings should send them. */
  public Duration flush() {
    return flush;
  }

  /** Where a source that does not use {@link #recall} may keep a file of its own. */
  public Path file(String suffix) {
    return folder.resolve(URLEncoder.encode(source.name(), UTF_8) + suffix);
  }

  /** What was last given to {@link #send}, in this run or an earlier one. */
  public <T> Optional<T> recall(Class<T> type) throws IOException {
    return memory().recall(type);
  }

  /**
   * Spools inputs, with the batches that their tags show, and waits for room if it must. Then it
   * keeps {@code state}, which Jackson must be able to write.
   */
  public void send(List<Input> inputs, Object state) throws IOException, InterruptedException {
    while (!trySend(inputs, state)) {
      fail("collecting pauses: the spool is full");
      Thread.sleep(500);
    }
  }

  /** The same without waiting. False if there is no room, and then nothing was kept. */
  public boolean trySend(List<Input> inputs, Object state) throws IOException {
    List<String> account = new ArrayList<>();
    List<Input> all = TagRules.apply(source, inputs, memory().history(), account::add);
    if (!all.isEmpty() && !offer(all)) {
      return false;
    }
    memory().keep(state, all);
    account.forEach(this::warn);
    all.stream()
        .map(Input::getRejection)
        .filter(Objects::nonNull)
        .limit(3)
        .forEach(
            rejection ->
                warn(
                    "rejected "
                        + Rejections.shorten(rejection.getValue(), 100)
                        + ": "
                        + rejection.getReason()));
    return true;
  }

  /** Spools inputs just as they are. False if there is no room. */
  public boolean offer(List<Input> inputs) throws IOException {
    if (!spool.offer(inputs)) {
      return false;
    }
    status.took(inputs, spool.end());
    return true;
  }

  /** Says that all which the source held at that time is in the spool, or marked as missing. */
  public void caughtUp(Instant time) {
    if (status.caughtUp(time, spool.end())) {
      say("collecting again");
    }
  }

  /** Says why the source is not being collected whole. That stands until it has caught up. */
  public void fail(String cause) {
    if (status.fail(printable(source, cause))) {
      say(cause);
    }
  }

  /** Tells of a problem that holds nothing up, once. */
  public void warn(String problem) {
    status.warn(printable(source, problem));
    if (warned.size() == MOST_WARNINGS) {
      warned.clear();
    }
    if (warned.add(problem)) {
      say(problem);
    }
  }

  public void say(String line) {
    lines.accept(source.name() + ": " + printable(source, line));
  }

  SourceStatus status() {
    return status;
  }

  /** A source's own words may quote the password, or hold a terminal's control sequences. */
  static String printable(SourceSettings source, String text) {
    String password = source.login() == null ? "" : source.login().passwordOrNothing();
    return (password.isEmpty() ? text : text.replace(password, "***"))
        .replaceAll("\\s*\\R\\s*", " ")
        .replaceAll("\\p{Cc}", "?");
  }

  private SourceMemory memory() throws IOException {
    if (memory == null) {
      memory =
          new SourceMemory(
              file("+" + source.kind().replace(' ', '-').toLowerCase(Locale.ROOT) + ".state"));
    }
    return memory;
  }
}
