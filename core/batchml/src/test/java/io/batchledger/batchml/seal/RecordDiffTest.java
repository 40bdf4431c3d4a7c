package io.batchledger.batchml.seal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordDiffTest {
  @TempDir Path folder;

  @Test
  void showsACorrectionFieldByField() throws IOException {
    List<Difference> found = diff(Sealed.version(1), Sealed.version(2));

    assertThat(found)
        .extracting(d -> d.kind() + " " + d.entryId())
        .containsExactly(
            "CHANGED record", "CHANGED e3", "ADDED change/e3/1", "ADDED sample/S-5531");
    assertThat(found.get(1).fields())
        .containsExactly(new Difference.Field("Value/ValueString", "201.50", "200.15"));
  }

  @Test
  void findsNothingInAReindentedCopy() throws IOException {
    assertThat(diff(Sealed.version(3), Sealed.version(3).replaceAll(">\\s+<", "><"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"$2, GONE", "$1$1$2, ADDED", "$2$1, REORDERED"})
  void showsWhatWasDoneToABrokenRecord(String replacement, Difference.Kind kind)
      throws IOException {
    String tampered =
        Sealed.version(3)
            .replaceFirst("(?s)(<Event>.*?</Event>)\\s*(<Event>.*?</Event>)", replacement);

    assertThat(diff(Sealed.version(3), tampered))
        .extracting(Difference::kind)
        .containsExactly(kind);
  }

  @Test
  void findsOneChangeAmongThousandsOfEntries() throws IOException {
    String events =
        IntStream.range(0, 5000)
            .mapToObj(i -> "<Event><EntryID>n" + i + "</EntryID></Event>")
            .collect(Collectors.joining());
    String large = Sealed.version(1).replace("<Events>", "<Events>" + events);

    assertThat(diff(large, large.replace("n77</EntryID>", "n77</EntryID><Category/>")))
        .extracting(Difference::entryId)
        .containsExactly("n77");
  }

  private List<Difference> diff(String before, String after) throws IOException {
    List<Difference> found = new ArrayList<>();
    RecordDiff.compare(
        Files.writeString(folder.resolve("a"), before),
        Files.writeString(folder.resolve("b"), after),
        found::add);
    return found;
  }
}
