package io.batchledger.assembler.equipment;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.input.Ids;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Nanos;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One UTC day of one tag, or of the events, of one equipment. The days of a tag sort next to each
 * other.
 */
record BucketKey(String equipment, @Nullable String tag, long day) {
  static long dayOf(long time) {
    return Math.floorDiv(time, Nanos.DAY);
  }

  static BucketKey decode(byte[] key) {
    Unpacker in = new Unpacker(key);
    String equipment = in.term();
    String tag = in.term();
    return new BucketKey(equipment, tag.isEmpty() ? null : tag, in.sortable());
  }

  byte[] encode() {
    return new Packer().term(equipment).term(requireNonNullElse(tag, "")).sortable(day).bytes();
  }

  /** The bucket that a task or a timer names. */
  static BucketKey of(ByteBuffer subject) {
    return decode(Fragments.bytes(subject));
  }

  /** How a task or a timer names this bucket. */
  ByteBuffer subject() {
    return ByteBuffer.wrap(encode());
  }

  BucketKey on(long otherDay) {
    return new BucketKey(equipment, tag, otherDay);
  }

  long start() {
    return day * Nanos.DAY;
  }

  /** The day's last instant. */
  long last() {
    return start() + Nanos.DAY - 1;
  }

  /** The name of the map that holds its data. */
  String map() {
    return "data/"
        + Ids.escape(equipment)
        + "/"
        + Ids.escape(requireNonNullElse(tag, ""))
        + "/"
        + day;
  }
}
