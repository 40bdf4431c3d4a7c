package io.batchledger.review.series;

/** Counts values outside a limit, and keeps the one that lies farthest outside. */
final class Worst {
  private long count;
  private double excess;
  private String text = "";

  /** Ignores a value that is not outside. */
  void add(String value, double by) {
    if (by > 0) {
      count++;
      if (by > excess) {
        excess = by;
        text = value;
      }
    }
  }

  long count() {
    return count;
  }

  double excess() {
    return excess;
  }

  String text() {
    return text;
  }
}
