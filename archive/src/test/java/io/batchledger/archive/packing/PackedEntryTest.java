package io.batchledger.archive.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedEntryTest {
  private static final byte[] SEALED =
      SeriesSamples.dataSet(
          "TT", "1970-01-01T00:00:05Z;61.5;|1970-01-01T00:00:15Z;;Bad|1970-01-01T00:00:25Z;61.25;");
  private static final String STORED =
      """
      {"clock":true,"steps":[10000000000,5000000000],"times":"$##",\
      "scale":100,"moves":[6150,";Bad",-25],"values":"#$%"}""";

  @Test
  void theStoredFormStaysAsItIs() {
    PackedEntry packed = PackedEntry.of(SEALED);

    assertThat(packed.readings()).isEqualTo(STORED);
    assertThat(packed.xml()).asString().endsWith("</EquipmentID></TagSpecification></DataSet>");
    assertThat(new PackedEntry(packed.xml(), STORED).sealedBytes()).isEqualTo(SEALED);
  }

  @Test
  void everySeriesIsPackedAndComesBackByteForByte() {
    SplittableRandom random = new SplittableRandom(15);
    for (int i = 0; i < 300; i++) {
      String data = SeriesSamples.randomData(random, random.nextInt(1, 300));
      byte[] sealed = SeriesSamples.dataSet("TT", data);

      PackedEntry packed = PackedEntry.of(sealed);

      assertThat(packed.readings()).as(data).isNotNull();
      assertThat(packed.sealedBytes()).isEqualTo(sealed);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "no time;1.0;",
        "1;1.0;|",
        "1.50;1.0;",
        "1E999999999;1.0;",
        "Z;1.0;",
        "2026-03-02T08:10:00.5Z;1.0;",
        "2026-03-02T08:10:61Z;1.0;",
        "9999-03-02T08:10:00Z;1.0;",
        "1700-01-01T00:00:00Z;1.0;|2261-01-01T00:00:00Z;1.0;",
        "2026-03-02T08:10:00Z;1.0;|5;1.0;",
        "2026-03-02T08:10:00Z;&lt;1.0;"
      })
  void whatWouldNotComeBackTheSameIsKeptWhole(String data) {
    byte[] sealed = SeriesSamples.dataSet("TT", data);

    assertThat(PackedEntry.of(sealed)).isEqualTo(new PackedEntry(sealed, null));
  }

  @Test
  void damageToAnyCharacterGivesOtherBytesAndNoException() {
    byte[] head = PackedEntry.of(SEALED).xml();
    for (int i = 0; i < STORED.length(); i++) {
      for (String other : new String[] {"", "7", "~"}) {
        String damaged = STORED.substring(0, i) + other + STORED.substring(i + 1);

        assertThat(new PackedEntry(head, damaged).sealedBytes()).as(damaged).isNotEqualTo(SEALED);
      }
    }
  }
}
