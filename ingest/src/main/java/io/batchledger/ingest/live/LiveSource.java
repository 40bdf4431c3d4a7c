package io.batchledger.ingest.live;

import java.io.IOException;

/**
 * One system of the plant that a collector reads. An implementation knows its protocol and nothing
 * else: the spool, retries, credentials and reports are the collector's.
 */
public interface LiveSource {
  SourceSettings settings();

  /**
   * Takes up what the source remembers, and connects to nothing yet.
   *
   * @throws IOException if the collector must not start, as when that memory is damaged
   */
  Session open(Outlet outlet) throws IOException;

  /**
   * Tries the source once. It leaves the spool and the memory alone, so a collector may be running.
   */
  void check(Preview preview) throws IOException, InterruptedException;

  /** A source at work. One thread makes all calls. */
  interface Session {
    /**
     * Connects, and collects until that fails or the thread is interrupted. It is called again
     * whenever it returns or fails. A failure's message is for users.
     */
    void run() throws IOException, InterruptedException;

    /** Called once, as the collector stops, to write what is in hand without waiting for room. */
    default void stop() {}
  }
}
