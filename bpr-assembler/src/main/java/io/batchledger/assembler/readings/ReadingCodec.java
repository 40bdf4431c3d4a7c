package io.batchledger.assembler.readings;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Unpacker;
import java.util.ArrayList;
import java.util.List;

/** Packs readings that are in order. */
public final class ReadingCodec {
  private static final int VALUE = 1;
  private static final int TEXT = 2;
  private static final int QUALITY = 4;
  private static final int SAME_STEP = 8;
  private static final int SAME_SOURCE = 16;

  private ReadingCodec() {}

  /** A steady series of instrument values takes two or three bytes a reading. */
  public static byte[] pack(List<Reading> readings) {
    Packer out = new Packer(readings.size() * 4 + 32);
    ValueCodec values = new ValueCodec();
    long time = 0;
    long step = 0;
    int source = 0;
    int flags = 0;
    for (Reading reading : readings) {
      boolean sameStep = reading.time() - time == step;
      boolean sameSource = reading.source() == source && reading.flags() == flags;
      Double value = reading.value();
      int form = value == null ? 0 : values.formOf(value);
      out.count(
          (value != null ? VALUE | form : 0)
              | (reading.text() != null ? TEXT : 0)
              | (reading.quality() != null ? QUALITY : 0)
              | (sameStep ? SAME_STEP : 0)
              | (sameSource ? SAME_SOURCE : 0));
      step = reading.time() - time;
      time = reading.time();
      source = reading.source();
      flags = reading.flags();
      if (!sameStep) {
        out.count(step);
      }
      if (!sameSource) {
        out.count(source).count(flags);
      }
      if (value != null) {
        values.write(out, value, form);
      }
      if (reading.text() != null) {
        out.text(reading.text());
      }
      if (reading.quality() != null) {
        out.text(reading.quality());
      }
    }
    return out.bytes();
  }

  public static List<Reading> unpack(byte[] block) {
    List<Reading> readings = new ArrayList<>(block.length / 2);
    ValueCodec values = new ValueCodec();
    long time = 0;
    long step = 0;
    int source = 0;
    int flags = 0;
    for (Unpacker in = new Unpacker(block); in.hasMore(); ) {
      long has = in.count();
      step = (has & SAME_STEP) != 0 ? step : in.count();
      time += step;
      if ((has & SAME_SOURCE) == 0) {
        source = in.smallCount();
        flags = in.smallCount();
      }
      readings.add(
          new Reading(
              time,
              (has & VALUE) != 0 ? Double.valueOf(values.read(in, has)) : null,
              (has & TEXT) != 0 ? in.text() : null,
              (has & QUALITY) != 0 ? in.text() : null,
              source,
              flags));
    }
    return readings;
  }
}
