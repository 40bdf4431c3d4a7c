package io.batchledger.assembler.equipment;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.ReadingCodec;
import io.batchledger.assembler.readings.ReadingStore;
import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.runtime.SourceStore;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Input;
import io.batchledger.avro.Series;
import io.batchledger.avro.TimeAxis;
import io.batchledger.avro.internal.Load;
import io.batchledger.input.Route;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The data of one bucket, and how it is sent to a record. */
final class BucketData {
  private static final int READINGS_PER_SIGNAL = 5000;

  private final UnitOfWork work;
  private final BucketKey key;
  private final ReadingStore readings;
  private final SourceStore sources;
  private final EquipmentEvents events;

  BucketData(
      UnitOfWork work, BucketKey key, Scope scope, SourceStore sources, EquipmentEvents events) {
    this.events = events;
    this.work = work;
    this.key = key;
    this.readings = new ReadingStore(scope, key.map());
    this.sources = sources;
  }

  ReadingStore readings() {
    return readings;
  }

  /** Gives the time of each reading or event once, in order. */
  void forEachTime(LongConsumer visitor) {
    if (key.tag() == null) {
      events.forEachTime(key, visitor);
      return;
    }
    readings.forEachReading(
        Long.MIN_VALUE,
        copies -> {
          if (!copies.stream().allMatch(copy -> copy.is(Reading.WITHDRAWN))) {
            visitor.accept(copies.get(0).time());
          }
        });
  }

  /** Sends a record all that its windows cover. */
  void deliver(String recordId, Windows windows) {
    if (key.tag() == null) {
      events.deliver(key, recordId, windows);
      return;
    }
    List<Reading> covered = new ArrayList<>();
    readings()
        .visit(
            Long.MIN_VALUE,
            block -> {
              block.stream()
                  .filter(
                      reading -> windows.covers(reading.time()) && !reading.is(Reading.WITHDRAWN))
                  .forEach(covered::add);
              if (covered.size() >= READINGS_PER_SIGNAL) {
                send(recordId, covered, null);
                covered.clear();
              }
              return false;
            });
    send(recordId, covered, null);
  }

  /**
   * Sends readings with the origin, unit and limits that each came with.
   *
   * @param cameAt when the first came; null if the record has only now claimed them
   */
  void send(String recordId, List<Reading> chosen, @Nullable Long cameAt) {
    Map<Integer, List<Reading>> bySource = new TreeMap<>();
    chosen.forEach(
        reading ->
            bySource.computeIfAbsent(reading.source(), unused -> new ArrayList<>()).add(reading));
    bySource.forEach(
        (number, ofSource) -> {
          Load source = sources.get(number);
          Input input = new Input();
          input.setOrigin(source.getOrigin());
          input.setSeries(
              new Series(
                  requireNonNull(key.tag()),
                  key.equipment(),
                  source.getUnit(),
                  source.getLow(),
                  source.getHigh(),
                  TimeAxis.INSTANT,
                  List.of(),
                  source.getDeadband()));
          work.send(
              Route.record(recordId),
              signal -> {
                signal.setAttributed(input);
                signal.setReadings(ByteBuffer.wrap(ReadingCodec.pack(ofSource)));
                signal.setCameAt(cameAt);
              });
        });
  }

  /** Takes out what these sources brought, and tells whether there was any. */
  boolean withdraw(Set<Integer> voided) {
    return key.tag() == null
        ? events.withdraw(key, voided)
        : readings.flag(reading -> voided.contains(reading.source()), Reading.WITHDRAWN);
  }

  void clear() {
    if (key.tag() == null) {
      events.clear(key);
    } else {
      readings.clear();
    }
  }
}
