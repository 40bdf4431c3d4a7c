package io.batchledger.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.ingest.source.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One more column in a table that reads rightly never changes what its other columns mean. */
class OneMoreColumnTest {
  private static final List<String> TABLES =
      List.of(
          "Batch,Sample,Test,Result,Unit,LSL,USL;B1,S1,Assay,91.2,%,95.0,105.0;B1,S1,Water,0.2,%,0.0,0.5;B2,S2,Assay,99.2,%,95.0,105.0",
          "Batch,Sample,Assay (%),Water (%);B1,S1,91.2,0.2;B1,S2,99.3,0.3;B2,S3,99.2,0.1",
          "Batch,Assay (%),Water (%);B1,91.2,0.2;B2,99.3,0.3;B3,99.2,0.1",
          "Batch,Material,Lot,Quantity,UoM;B1,Lactose,L-7,12.5,kg;B1,Talc,T-9,5,kg;B2,Lactose,L-7,12.4,kg",
          "Batch,Time,Humid,T;B1,2026-03-02 08:00,41.5,20.5;B1,2026-03-02 08:01,41.7,20.6;B1,2026-03-02 08:02,41.6,20.7",
          "Batch,Time,Tag,Value;B1,2026-03-02 08:00,TT,41.5;B1,2026-03-02 08:01,TT,41.7;B1,2026-03-02 08:02,TT,41.6");

  /** Each a heading and its cells. */
  private static final List<String> COLUMNS =
      List.of(
          "Remarks,checked,checked,looks fine",
          "Comment,,late,",
          "Message,ok,ok,ok",
          "Description,first,second,third",
          "Operator,AB,CD,AB",
          "Shift,A,A,C",
          "Status,OK,OK,OK",
          "Type,Routine,Routine,Routine",
          "Priority,1,2,1",
          "Name,Smith,Smith,Jones",
          "Product,Syrup,Syrup,Syrup",
          "Supplier,Acme,Acme,Best",
          "Cost,12.50,7.25,9.10",
          "No,1,2,3",
          "Expiry,2028-01-31,2028-01-31,2028-02-29",
          "Phase,Mix,Mix,Heat",
          "Method,M-1,M-1,M-1",
          "Order,4711,4711,4711",
          "Room,R12,R12,R12",
          "Event,none,none,none",
          "Empty,,,");

  @Test
  void theOthersKeepTheirRoles() {
    List<String> changes = new ArrayList<>();
    for (String table : TABLES) {
      Read plain = Read.of(table.replace(';', '\n'), "zone: UTC").clean();
      for (String column : COLUMNS) {
        String[] lines = table.split(";", -1);
        String[] cells = column.split(",", -1);
        String text =
            IntStream.range(0, lines.length)
                .mapToObj(i -> lines[i] + "," + cells[i] + "\n")
                .collect(Collectors.joining());
        try {
          List<String> more = meaning(Read.of(text, "zone: UTC").clean());
          if (!more.containsAll(meaning(plain))) {
            changes.add(lines[0] + " with " + cells[0] + ": " + more);
          }
        } catch (RefusedException e) {
          // Tags and values with a message each could be events, so that may be asked.
          assertThat(lines[0]).as(e.reason()).contains("Tag,Value");
          assertThat(meaning(Read.advised(text, "zone: UTC", "as"))).isEqualTo(meaning(plain));
        }
      }
    }
    assertThat(changes).isEmpty();
  }

  private static List<String> meaning(Read read) {
    return Stream.of(read.readings(), read.results(), read.uses()).flatMap(List::stream).toList();
  }
}
