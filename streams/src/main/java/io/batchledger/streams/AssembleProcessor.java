package io.batchledger.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.Assembler;
import io.batchledger.assembler.Router;
import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.assembler.runtime.Partition;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.input.Route;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Wire;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Runs one partition's {@link Assembler}: feeds it messages in bulk, and wakes it when something is
 * due.
 */
final class AssembleProcessor implements Processor<String, byte[], SinkAddress, byte[]> {
  private static final long BULK_BYTES = 4 << 20;
  private static final long BULK_MILLIS = 150;

  /**
   * A bulk of this many messages shows a backlog. The next then gets twice as long to fill as this
   * one took, since each record in a bulk costs as much as a dozen of its messages.
   */
  private static final int BACKLOG_MESSAGES = 4000;

  private static final long LONGEST_BULK_MILLIS = 5000;

  /** Nothing commits during a punctuation, so one does only this much work. */
  private static final Duration WORK = Duration.ofMillis(300);

  /**
   * The topology sends at most a piece and its envelope, and the inbox's changelog takes little
   * more.
   */
  private static final int LARGEST_MESSAGE = Fragments.PIECE + 65_536;

  private final String topic;
  private final Policy policy;
  private final SealKeys keys;
  private final int partitions;
  private ProcessorContext<SinkAddress, byte[]> context;
  private ChunkedStore store;
  private InboxStore inbox;
  private Assembler assembler;
  private Alarm alarm;
  private long bulkMillis = BULK_MILLIS;

  /** When the inbox is to be assembled. What a restart finds in it is due at once. */
  private long inboxDue;

  @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
  AssembleProcessor(String topic, Policy policy, SealKeys keys, int partitions) {
    this.topic = topic;
    this.policy = policy;
    this.keys = keys;
    this.partitions = partitions;
  }

  @Override
  public void init(ProcessorContext<SinkAddress, byte[]> task) {
    context = task;
    store = new ChunkedStore(task.getStateStore(LedgerTopology.STATE));
    inbox = new InboxStore(task.getStateStore(LedgerTopology.INBOX));
    assembler =
        new Assembler(
            store,
            new Sinks(task),
            policy,
            keys,
            new Partition(topic, task.taskId().partition(), partitions));
    alarm = new Alarm(task, this::wake);
    alarm.ringBy(0);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    byte[] message = requireNonNullElse(record.value(), new byte[0]);
    Routed routed =
        new Routed(
            requireNonNullElse(record.key(), ""),
            message,
            context.recordMetadata().orElseThrow().offset());
    if (message.length > LARGEST_MESSAGE || !belongsHere(routed)) {
      assembler.setAside(
          routed, "its key, partition or size is none that the topology writes", now());
      return;
    }
    inbox.add(routed);
    boolean awaited = Wire.BARRIER.matches(message) || Router.isCommand(message);
    inboxDue = Math.min(inboxDue, context.currentSystemTimeMs() + (awaited ? 0 : bulkMillis));
    alarm.ringBy(inboxDue);
    if (inbox.bytes() >= BULK_BYTES) {
      assemble();
    }
  }

  /** A record whose message was taken in a second partition would get a second history. */
  private boolean belongsHere(Routed routed) {
    int here = context.taskId().partition();
    String route = routed.route();
    return Route.isPossible(route)
        && (Utils.toPositive(Utils.murmur2(route.getBytes(UTF_8))) % partitions == here
            || Wire.BARRIER.matches(routed.message())
            || route.equals(Route.RESTORE)
            || route.equals(Route.REVISIONS + here));
  }

  private void wake() {
    long now = context.currentSystemTimeMs();
    // No timer may seal a record whose next input is waiting here.
    if (inboxDue <= now || assembler.nextDue() <= now) {
      assemble();
    }
    long deadline = System.nanoTime() + WORK.toNanos();
    assembler.work(now(), () -> System.nanoTime() - deadline < 0);
    store.forget();
    alarm.ringBy(Math.min(inboxDue, assembler.nextDue()));
    context.commit();
  }

  private void assemble() {
    List<Routed> messages = inbox.drain();
    inboxDue = Long.MAX_VALUE;
    long start = System.nanoTime();
    if (!messages.isEmpty()) {
      assembler.take(messages, now());
    }
    long took = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    bulkMillis =
        messages.size() < BACKLOG_MESSAGES
            ? BULK_MILLIS
            : Math.min(BULK_MILLIS + 2 * took, LONGEST_BULK_MILLIS);
  }

  private Instant now() {
    return Instant.ofEpochMilli(context.currentSystemTimeMs());
  }
}
