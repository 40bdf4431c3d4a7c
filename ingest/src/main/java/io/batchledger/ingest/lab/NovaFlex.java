package io.batchledger.ingest.lab;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.input.BadInputException;
import io.batchledger.input.text.DateOrder;
import io.batchledger.input.text.Stamp;
import io.batchledger.wire.Nanos;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sample results of a Nova BioProfile FLEX2: a wide sheet in which many columns are settings of
 * the analysis.
 */
public final class NovaFlex implements Layout {
  private static final Pattern SETTING =
      Pattern.compile(
          "celltype|vessel.*|sparging.*|.*dilution.*|.*flow(time)?|traylocation|timeintray|.*lotnumber|.*cartridge.*|cellinspection.*|validimages");

  @Override
  public String rows() {
    return "results";
  }

  @Override
  public boolean recognises(Table table, boolean told) {
    return table.columns().hasAll("datetime sampleid sampletype")
        && table.columns().hasAny("traylocation chemistrydilutionratio vesselid celltype");
  }

  @Override
  public RowReader reader(Table table) {
    table.out().kind("a Nova FLEX2 export");
    Column sampled = table.columns().take("sampletime", Field.SAMPLED_AT);
    Samples samples = new Samples(table);
    if (sampled != null) {
      samples.sampledAt(analysed -> new SamplingTime(sampled, analysed, table.options().zone()));
    }
    return new WideResults.Reader(
        table, samples, column -> SETTING.matcher(column.key()).matches());
  }

  /**
   * The analyser may write this date in another order than that of the analysis. The reading
   * nearest to the analysis is meant.
   */
  private record SamplingTime(Column column, RowTime analysed, @Nullable ZoneId zone)
      implements RowTime {
    @Override
    public boolean isMissing(Row row) {
      return Words.isMissing(column.in(row));
    }

    @Override
    public long of(Row row) {
      Instant analysis = Nanos.toInstant(analysed.of(row));
      Stamp stamp = Stamp.parse(column.in(row));
      ZoneId own = stamp != null && stamp.offset() != null ? stamp.offset() : zone;
      BadInputException unreadable =
          new BadInputException(
              Words.quote(column.in(row))
                  + " in column "
                  + column.heading()
                  + " is no date and time in a known zone");
      if (stamp == null || own == null) {
        throw unreadable;
      }
      return Stream.of(DateOrder.DMY, DateOrder.MDY)
          .map(stamp::local)
          .filter(Objects::nonNull)
          .map(
              local ->
                  ZonedDateTime.ofLocal(local, own, own.getRules().getOffset(analysis)).toInstant())
          .filter(Nanos::holds)
          .min(Comparator.comparing(time -> Duration.between(time, analysis).abs()))
          .map(Nanos::of)
          .orElseThrow(() -> unreadable);
    }
  }
}
