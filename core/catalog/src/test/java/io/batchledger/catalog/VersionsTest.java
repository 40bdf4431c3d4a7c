package io.batchledger.catalog;

import static io.batchledger.catalog.Documents.items;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionsTest {
  private static String master(String version, String header) {
    return "<MasterRecipe><ID>A</ID><Version>%s</Version><Header>%s</Header></MasterRecipe>"
        .formatted(version, header);
  }

  private final List<Item> versions =
      items(
          master("1.9", "<EffectiveDate>2026-01-01T00:00:00Z</EffectiveDate>"),
          master(
              "1.10",
              "<EffectiveDate>2026-03-01T00:00:00Z</EffectiveDate><ExpirationDate>2026-04-01T00:00:00Z</ExpirationDate>"),
          master(
              "1.2",
              "<EffectiveDate>2026-03-02T00:00:00Z</EffectiveDate><Status OtherValue='Draft'>Other</Status>"));

  @Test
  void numbersInVersionsCompareAsNumbers() {
    assertThat(Catalog.of(versions).versions(Kind.MASTER_RECIPE, "A"))
        .map(Item::version)
        .containsExactly("1.2", "1.9", "1.10");
  }

  @ParameterizedTest
  @CsvSource({
    "2025-12-31,",
    "2026-02-28,1.9",
    "2026-03-01,1.10",
    "2026-03-15,1.10",
    "2026-04-01,1.9"
  })
  void theVersionInEffectIsTheLastToBeginThatIsNeitherExpiredNorADraft(
      String day, String expected) {
    Item chosen = Versions.choose(versions, null, Instant.parse(day + "T00:00:00Z"));
    assertThat(chosen == null ? null : chosen.version()).isEqualTo(expected);
  }

  @Test
  void aNamedVersionIsNeverReplacedByAnother() {
    assertThat(Versions.choose(versions, "1.2", Instant.EPOCH).version()).isEqualTo("1.2");
    assertThat(Versions.choose(versions, "3", null)).isNull();
  }

  @ParameterizedTest
  @CsvSource({",2", "9,10", "1.09,1.10", "beta,beta.2"})
  void theNextVersionCountsOn(String version, String next) {
    assertThat(Versions.next(version)).isEqualTo(next);
  }
}
