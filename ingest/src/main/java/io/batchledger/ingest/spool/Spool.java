package io.batchledger.ingest.spool;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Input;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A queue of files within a limit. When it is full it keeps what it has, and takes no more. Many
 * threads may write, and one may read.
 */
public final class Spool implements Closeable {
  private static final int BLOCK = 4096;

  private final Path folder;
  private final long limit;
  private final FileChannel lock;
  private final NavigableMap<Long, Long> sizes = new TreeMap<>();
  private long used;
  private long next;

  /** Takes up what an earlier run left. Only one process can hold a folder. */
  public Spool(Path folder, long limit) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.limit = limit;
    lock =
        FileChannel.open(
            folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!tryLock()) {
      lock.close();
      throw new IOException(folder + " is in use by another collector");
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.matches("\\d{16}\\.spool")) {
          add(Long.parseLong(name.substring(0, 16)), Files.size(file));
        }
      }
    }
  }

  /**
   * Returns true once the inputs are on disk, or false if there is no room. An empty spool always
   * has room.
   */
  public boolean offer(List<Input> inputs) throws IOException {
    byte[] bytes = Segment.encode(inputs);
    synchronized (this) {
      if (!lock.isOpen()) {
        throw new IOException("the collector has stopped");
      }
      if (used > 0 && used + onDisk(bytes.length) > limit) {
        return false;
      }
      Durable.write(file(next), bytes);
      add(next, bytes.length);
      notifyAll();
      return true;
    }
  }

  /** The bytes of disk that it takes. */
  public synchronized long used() {
    return used;
  }

  /** The number that the next file will get. */
  public synchronized long end() {
    return next;
  }

  /** The number of the oldest file that is not delivered, or else {@link #end}. */
  public synchronized long start() {
    return sizes.isEmpty() ? next : sizes.firstKey();
  }

  /** Whether all was delivered within that time. */
  public synchronized boolean awaitEmpty(Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (used > 0 && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return used == 0;
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  /** Waits for a file, and gives the numbers of the oldest. */
  synchronized List<Long> oldest(int most) throws InterruptedException {
    while (sizes.isEmpty()) {
      wait();
    }
    return sizes.keySet().stream().limit(most).toList();
  }

  Path file(long number) {
    return folder.resolve(String.format(Locale.ROOT, "%016d.spool", number));
  }

  synchronized void remove(long number) throws IOException {
    Files.deleteIfExists(file(number));
    used -= requireNonNull(sizes.remove(number));
    notifyAll();
  }

  private void add(long number, long size) {
    sizes.put(number, onDisk(size));
    used += onDisk(size);
    next = Math.max(next, number + 1);
  }

  private static long onDisk(long size) {
    return (size / BLOCK + 1) * BLOCK;
  }

  private boolean tryLock() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}
