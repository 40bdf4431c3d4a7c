package io.batchledger.opcua.collect;

/**
 * A time in which the collector did not hear from a server, by that server's clock.
 *
 * @param serverStart when the server last started
 */
record Outage(long from, long until, long serverStart, String cause) {
  boolean spansRestart() {
    return serverStart > from;
  }

  String reason() {
    return spansRestart() ? "the server restarted" : cause;
  }
}
