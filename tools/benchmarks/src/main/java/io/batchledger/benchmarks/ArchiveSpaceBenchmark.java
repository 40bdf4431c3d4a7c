package io.batchledger.benchmarks;

import io.batchledger.avro.Comment;
import io.batchledger.avro.Input;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.publish.Publisher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** What a hundred versions of one record, a comment each, take in the archive beside the first. */
final class ArchiveSpaceBenchmark implements Benchmark {
  private static final int EVENTS = 10_000;
  private static final int VERSIONS = 100;

  @Override
  public String name() {
    return "archive-space";
  }

  @Override
  public int heapMiB() {
    return 512;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws IOException {
    int events = TestBed.scaled(EVENTS, scale);
    int versions = TestBed.scaled(VERSIONS, scale);
    try (Node node = Node.start(NodeSettings.embedded(scratch))) {
      long empty = bytes(node);
      Publisher publisher = node.publisher();
      Workload.events(1, events, publisher::publish);
      publisher.flush();
      TestBed.sealEvents(node, 1, events);
      long one = bytes(node) - empty;
      for (int version = 2; version <= versions; version++) {
        Comment comment =
            Comment.newBuilder()
                .setId("c" + version)
                .setText("Checked against the log sheet, page " + version)
                .build();
        publisher.publish(
            Input.newBuilder().setBatchId(Workload.batch(0)).setComment(comment).build());
        node.catchUp(publisher.touched());
      }
      if (TestBed.latest(node, 0).version().getVersion() != versions) {
        throw new IllegalStateException("not every comment gave a version");
      }
      long all = bytes(node) - empty;
      report.accept(
          new Figure(
              String.format(
                  Locale.ROOT,
                  "%d versions of a record of %,d events, a comment each, in the archive",
                  versions,
                  events),
              String.format(
                  Locale.ROOT,
                  "%.2f times the space of one (%,d and %,d bytes)",
                  (double) all / one,
                  all,
                  one),
              "under 1.2 times"));
    }
  }

  /** The whole database, indexes included, as it stands once its log is written back. */
  private static long bytes(Node node) {
    return node.archive()
        .database()
        .jdbi()
        .withHandle(
            sql ->
                sql.select(
                        "SELECT page_count * page_size FROM pragma_page_count(), pragma_page_size()")
                    .mapTo(Long.class)
                    .one());
  }
}
