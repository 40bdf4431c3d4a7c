package io.batchledger.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartitionInfo;
import org.junit.jupiter.api.Test;

class TopicChecksTest {
  private static final Node ONE = new Node(1, "one", 1);
  private static final Node TWO = new Node(2, "two", 1);

  @Test
  void aSingleCopyIsWarnedOfOnlyWhereThereCouldBeMore() {
    List<TopicDescription> topics =
        List.of(topic("bpr.ledger", ONE), topic("bpr.events", ONE, TWO));

    assertThat(TopicChecks.singleCopy(3, topics))
        .get()
        .asString()
        .contains("only one copy of bpr.ledger.");
    assertThat(TopicChecks.singleCopy(1, topics)).isEmpty();
    assertThat(TopicChecks.singleCopy(3, topics.subList(1, 2))).isEmpty();
  }

  private static TopicDescription topic(String name, Node... copies) {
    return new TopicDescription(
        name, false, List.of(new TopicPartitionInfo(0, ONE, List.of(copies), List.of(copies))));
  }
}
