package io.batchledger.reports;

/** The latest known version of a record, when a report is of an earlier one. */
public record LaterVersion(long number, String status) {
  String sentence() {
    return "A later version exists: version " + number + ", whose status is " + status + ".";
  }
}
