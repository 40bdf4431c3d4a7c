package io.batchledger.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.client.BatchLedger;
import io.batchledger.client.Feed;
import io.batchledger.client.FinishedRecord;
import io.batchledger.client.InputPublisher;
import io.batchledger.client.RecordVerifier;
import io.batchledger.examples.PublishBatch;
import io.batchledger.examples.SaveFinishedRecords;
import io.batchledger.node.Await;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.publish.Sealing;
import io.batchledger.server.SharedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The public Java API and its examples, against a running node. */
class ClientTest {
  private static Node node;
  private static BatchLedger ledger;

  @BeforeAll
  static void connect() throws IOException {
    node = SharedServer.get().node();
    ledger = BatchLedger.at(node.cluster().settings(), node.cluster().topics().prefix());
  }

  @Test
  void whatOneExamplePublishesTheOtherSaves(@TempDir Path folder) throws Exception {
    PublishBatch.publish(ledger, "client-example");
    node.catchUp(Sealing.NONE);
    Path saved =
        folder.resolve(
            node.archive().records().latest("client-example").orElseThrow().version().getHash()
                + ".xml");
    long start = System.nanoTime();
    SaveFinishedRecords.save(
        ledger,
        node.folder().publicKeys(),
        folder,
        () -> Files.notExists(saved) && System.nanoTime() - start < 60e9);

    RecordVerifier verifier = new RecordVerifier(node.folder().publicKeys());
    assertThat(verifier.verify(saved))
        .singleElement()
        .satisfies(record -> assertThat(record.status()).isEqualTo("In Review"));
    Files.writeString(saved, Files.readString(saved).replace("Complete", "Aborted"));
    assertThatThrownBy(() -> verifier.verify(saved))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(saved.toString());
  }

  @Test
  void anEntryLargerThanAKafkaMessageComesThroughBothFeedsWhole() throws Exception {
    String text = "0123456789".repeat(150_000);
    try (InputPublisher publisher = ledger.publisher()) {
      for (String line :
          (Lines.batch("client-large") + Lines.comment("client-large", "c", text))
              .lines()
              .toList()) {
        publisher.publish(line);
      }
      publisher.seal(Duration.ofMinutes(1));
    }
    try (Feed<LedgerMessage> messages = ledger.ledger("client-ledger");
        Feed<FinishedRecord> records = ledger.finishedRecords("client-records")) {
      awaitItem(
          messages,
          message ->
              message.getEntries() != null
                  && message.getEntries().getAdded().stream()
                      .anyMatch(entry -> UTF_8.decode(entry.getXml()).toString().contains(text)));
      awaitItem(
          records,
          record ->
              record.recordId().equals("client-large")
                  && Files.readString(record.document()).contains(text));
    }
  }

  @Test
  void aBadInputIsRefusedBeforeItIsSent() throws IOException {
    try (InputPublisher publisher = ledger.publisher()) {
      assertThatThrownBy(() -> publisher.publish(Lines.comment("client-bad", "sign/1", "forged")))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("sign/");
    }
  }

  private interface Wanted<T> {
    boolean test(T item) throws IOException;
  }

  private static <T> void awaitItem(Feed<T> feed, Wanted<T> wanted) throws Exception {
    AtomicBoolean found = new AtomicBoolean();
    Await.until(
        "the feed gives the item",
        () -> {
          feed.poll(Duration.ofMillis(100), item -> found.compareAndSet(false, wanted.test(item)));
          return found.get();
        });
  }
}
