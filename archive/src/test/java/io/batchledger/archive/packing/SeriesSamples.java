package io.batchledger.archive.packing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Series in the bytes that the assembler seals. */
public final class SeriesSamples {
  private static final String NO_UNIT =
      "<UnitOfMeasure xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:nil=\"true\"></UnitOfMeasure>";
  private static final List<String> ODD_CELLS =
      List.of(
          ";Bad",
          "-0.0;",
          "1.0E-5;",
          "1.2345678E7;",
          "NaN;",
          "-INF;",
          "61.53000259399414;",
          "5.5;Uncertain",
          "Läuft \"x\" \\ 🙂;",
          "007.0;",
          "1.50;",
          "12;",
          "-0.001;",
          "999999999.999999999;",
          "!#;",
          "[1];",
          ".;",
          "-;");

  private SeriesSamples() {}

  public static byte[] dataSet(String tag, String data) {
    return ("<DataSet xmlns=\"http://www.mesa.org/xml/B2MML-V0600\"><EntryID>series/"
            + tag
            + "</EntryID><TagSpecification><TagIndex>1</TagIndex><UnitOfMeasure>°C</UnitOfMeasure><DataSource>"
            + tag
            + "</DataSource><EquipmentID>R-1</EquipmentID></TagSpecification>"
            + "<TagSpecification><TagIndex>2</TagIndex><DataType>string</DataType>"
            + NO_UNIT
            + "<Alias>Quality</Alias></TagSpecification><DelimitedDataBlock><TagDelimiter>;</TagDelimiter>"
            + "<OrderDelimiter>|</OrderDelimiter><DelimitedData>"
            + data
            + "</DelimitedData></DelimitedDataBlock></DataSet>")
        .getBytes(UTF_8);
  }

  /** Readings on either axis, regular or not, that stand still, wander or are no plain number. */
  public static String randomData(SplittableRandom random, int readings) {
    boolean clock = random.nextInt(4) > 0;
    long tick = List.of(1L, 1000L, 1_000_000L, 1_000_000_000L).get(random.nextInt(4));
    int jitter = random.nextBoolean() ? 1 : 5000;
    int change = List.of(1, 5, 100_000).get(random.nextInt(3));
    double scale = Math.pow(10, random.nextInt(4));
    long time =
        clock ? random.nextLong(-100_000_000, 2_000_000_000) * 1_000_000_000 : -3_000_000_000L;
    long value = 0;
    StringJoiner data = new StringJoiner("|");
    for (int i = 0; i < readings; i++) {
      time += 1_000_000_000 + tick * random.nextInt(jitter);
      value += random.nextInt(1 - change, change);
      data.add(
          (clock
                  ? Instant.EPOCH.plusNanos(time).toString()
                  : BigDecimal.valueOf(time, 9).stripTrailingZeros().toPlainString())
              + ";"
              + (random.nextInt(20) == 0
                  ? ODD_CELLS.get(random.nextInt(ODD_CELLS.size()))
                  : value / scale + ";"));
    }
    return data.toString();
  }
}
