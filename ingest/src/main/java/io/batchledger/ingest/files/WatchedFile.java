package io.batchledger.ingest.files;

import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** When one watched file is due to be read. Times are those of {@link System#nanoTime}. */
final class WatchedFile {
  /** A file that never rests is read after this many quiet periods all the same. */
  private static final int PATIENCE = 5;

  /** In quiet periods. */
  private static final int LONGEST_PAUSE = 150;

  private record Look(long size, FileTime modified, @Nullable Object identity) {}

  private final long quiet;
  private @Nullable Look seen;
  private long changed;
  private long waitingSince;
  private long notBefore;
  private boolean waiting;
  private boolean unread = true;

  WatchedFile(Duration quiet, long now) {
    this.quiet = quiet.toNanos();
    notBefore = now;
  }

  /** Takes the file as it is now, and tells whether to read it. */
  boolean isDue(BasicFileAttributes file, long now) {
    Look look = new Look(file.size(), file.lastModifiedTime(), file.fileKey());
    if (!look.equals(seen)) {
      seen = look;
      changed = now;
      waitingSince = waiting ? waitingSince : now;
      waiting = true;
    }
    return waiting
        && now - notBefore >= 0
        && (isAtRest(now) || now - waitingSince >= PATIENCE * quiet);
  }

  /** Whether this process has yet to read it. */
  boolean isUnread() {
    return unread;
  }

  boolean isAtRest(long now) {
    return now - changed >= quiet;
  }

  /** Notes that it was read. Reading a large file again and again may take a fifth of the time. */
  void wasRead(long started, long ended) {
    unread = false;
    waiting = !isAtRest(started);
    waitingSince = ended;
    notBefore = ended + Math.min(4 * (ended - started), LONGEST_PAUSE * quiet);
  }
}
