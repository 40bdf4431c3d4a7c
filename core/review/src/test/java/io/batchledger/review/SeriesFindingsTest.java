package io.batchledger.review;

import static io.batchledger.review.Batch.attribute;
import static io.batchledger.review.Batch.tag;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.record.Container;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.series.Trend;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeriesFindingsTest {
  @Test
  void anExcursionHasItsStartDurationAndPeakAndLimitsAreInclusive() {
    Finding finding =
        Batch.ended()
            .limits("TT", "70", "80")
            .series("TT", "1=70 2=80 3=81 4=84.5 5=82 6=80 " + Batch.steady(7, 100, "75"))
            .only(Kind.OUT_OF_LIMIT);
    assertThat(List.of(finding.time(), finding.end(), finding.peak()))
        .containsExactly(Batch.at(3), Batch.at(6), "84.5");
    assertThat(finding.text(time -> "local")).contains("from local for 3 min");
  }

  @Test
  void eachReadingIsHeldToTheLimitsThatItCameWith() {
    Finding finding =
        limited(
                attribute("CarriedIn", Batch.at(-1).toString()),
                tag(
                    "UserAttribute",
                    tag("AttributeID", "EarlierHigh"),
                    Batch.value("Value", "90", null, Batch.at(3).toString()),
                    Batch.value("Value", "80", null, Batch.at(5).toString())))
            .series("TT", "-1=120 0=85 1=85 2=85 3=75 4=85 " + Batch.steady(5, 100, "85"))
            .only(Kind.OUT_OF_LIMIT);
    assertThat(List.of(finding.time(), finding.end())).containsExactly(Batch.at(4), Batch.at(5));
    assertThat(finding.text(time -> "local")).contains("80", "until its limits changed");
  }

  @Test
  void limitsThatWereNotKeptOrHaveNoTimeAreNoPass() {
    for (String doubtful :
        List.of(
            attribute("NotKeptFrom", Batch.at(50).toString()), attribute("EarlierHigh", "70"))) {
      assertThat(
              limited(doubtful)
                  .series("TT", Batch.steady(0, 100, "85"))
                  .only(Kind.UNCHECKED)
                  .text(time -> ""))
          .contains("series/R-101/TT");
    }
  }

  @Test
  void aCarriedReadingThatGaveWayIsInTheTrailAndNoFinding() {
    Batch batch = limited().series("TT", Batch.steady(0, 100, "85"));
    for (String id : List.of("carried-1", "2")) {
      batch.entry(
          Container.CHANGE_HISTORY,
          "change/series/R-101/TT/" + id,
          null,
          tag("RecordReference", "series/R-101/TT/0"));
    }
    assertThat(batch.only(Kind.CHANGE).entryId()).isEqualTo("change/series/R-101/TT/2");
    assertThat(batch.review().history().changes().items()).hasSize(2);
  }

  private static Batch limited(String... more) {
    return Batch.ended()
        .event(
            "series/R-101/TT/limits",
            null,
            "Control Recipe",
            "Parameter Data",
            attribute("High", "90"),
            String.join("", more));
  }

  @Test
  void anExcursionKeepsItsIdHoweverTheDataSetsAreCutButNotWhenItChanges() {
    String id =
        Batch.ended()
            .limits("TT", "70", "80")
            .series("TT", "1=75 2=81 3=84 " + Batch.steady(4, 100, "75"))
            .only(Kind.OUT_OF_LIMIT)
            .id();
    assertThat(
            Batch.ended()
                .limits("TT", "70", "80")
                .series("TT", "3=84 " + Batch.steady(4, 100, "75"))
                .series("TT", "0=75 1=75 2=81")
                .only(Kind.OUT_OF_LIMIT)
                .id())
        .isEqualTo(id);
    assertThat(
            Batch.ended()
                .limits("TT", "70", "80")
                .series("TT", "1=75 2=81 3=99 " + Batch.steady(4, 100, "75"))
                .only(Kind.OUT_OF_LIMIT)
                .id())
        .isNotEqualTo(id);
  }

  @Test
  void aBadReadingIsHeldToNoLimitButAnUncertainOneIs() {
    assertThat(
            Batch.ended()
                .limits("TT", "70", "80")
                .series("TT", "1=75 2=0;Bad 3=;Bad " + Batch.steady(4, 100, "75"))
                .only(Kind.BAD_QUALITY)
                .text())
        .contains("2 readings of quality Bad");
    assertThat(
            Batch.ended()
                .limits("TT", "70", "80")
                .series("TT", "1=75;192 2=90;Uncertain 3=75")
                .review()
                .findings())
        .extracting(Finding::kind)
        .containsExactly(Kind.OUT_OF_LIMIT, Kind.BAD_QUALITY);
  }

  @Test
  void twoValuesAtOneTimeConflict() {
    assertThat(Batch.ended().series("TT", "1=75 2=76 2=77 3=75").only(Kind.CONFLICT).text())
        .contains("76 and 77 °C");
    assertThat(Batch.ended().series("TT", "1=75 2=76 2=76.0 3=75").found()).isEmpty();
  }

  @Test
  void anOutageOfSteadyTagsIsOneGap() {
    String readings = "1=1 2=1 3=1 4=1 5=1 35=1 36=1 37=1";
    assertThat(
            Batch.ended().series("PT", readings).series("TT", readings).only(Kind.DATA_GAP).text())
        .isEqualTo("No readings of PT, TT on R-101 for 30 min from 2026-03-02T08:05:00Z.");
  }

  @Test
  void silenceIsNoGapInATagThatIsLoggedOnChangeOrWhileTheUnitWasReleased() {
    assertThat(Batch.ended().series("TT", "1=1 2=2 9=1 10=2 25=1 29=2 95=1").found()).isEmpty();
    String unit = tag("EquipmentID", "R-101");
    assertThat(
            Batch.ended()
                .series("TT", "1=1 2=1 3=1 4=1 5=1 35=1 36=1 37=1")
                .event("a", 1, "Equipment", "Allocation", unit)
                .event("b", 6, "Equipment", "Deallocation", unit)
                .event("c", 35, "Equipment", "Allocation", unit)
                .found())
        .isEmpty();
  }

  @Test
  void aLoggersOwnMarkAndExpiredDataAreGaps() {
    assertThat(Batch.ended().series("TT", "1=1 2=;Gap:$RT_OFF$ 9=1").only(Kind.DATA_GAP).end())
        .isEqualTo(Batch.at(9));
    assertThat(
            Batch.ended()
                .event(
                    "record/gap/1",
                    null,
                    "General",
                    "System",
                    attribute("From", Batch.at(1).toString()))
                .found())
        .containsExactly("data-gap record/gap/1");
  }

  @Test
  void aThinnedTrendKeepsItsPeaksAndAZoomShowsEveryReading() throws IOException {
    Random random = new Random(5);
    Batch batch =
        Batch.ended()
            .series(
                "TT",
                IntStream.range(0, 20_000)
                    .mapToObj(
                        i -> i + "=" + (i == 7777 ? 999 : i == 12_345 ? -999 : random.nextInt(100)))
                    .collect(Collectors.joining(" ")));
    Trend trend = batch.review().trends().items().get(0);
    assertThat(trend.readings()).isEqualTo(20_000);
    assertThat(trend.x()).isSorted().hasSizeBetween(200, 600);
    assertThat(trend.x().get(trend.y().indexOf(999.0)))
        .isEqualTo((double) Batch.at(7777).getEpochSecond());
    assertThat(trend.y()).contains(-999.0);
    assertThat(
            Trend.read(
                    batch.source(),
                    trend.key(),
                    (double) Batch.at(7770).getEpochSecond(),
                    (double) Batch.at(7779).getEpochSecond(),
                    100)
                .orElseThrow()
                .y())
        .hasSize(10)
        .contains(999.0);
  }

  @Test
  void otherSystemsDataSetsAreReadInBothForms() {
    String tags =
        tag("TagSpecification", tag("TagIndex", 7), tag("Alias", "pH"))
            + tag("TagSpecification", tag("TagIndex", 8), tag("Alias", "DO"));
    Batch batch =
        Batch.ended()
            .entry(
                Container.DATA_SETS,
                "d1",
                null,
                tags,
                tag(
                    "DelimitedDataBlock",
                    tag("TagDelimiter", ","),
                    tag("OrderDelimiter", "\n"),
                    tag("DelimitedData", "\n2026-03-02T09:01:00+01:00, 7.1, 40\n")))
            .entry(
                Container.DATA_SETS,
                "d2",
                null,
                tags,
                tag(
                    "OrderedData",
                    tag("TimeValue", Batch.at(2)),
                    tag("DataValue", tag("TagIndex", 8), tag("Value", 41), tag("Quality", "Bad"))));
    assertThat(batch.review().trends().items())
        .extracting(trend -> trend.tag() + " " + trend.y())
        .containsExactly("DO [40.0, null]", "pH [7.1]");
    assertThat(batch.found()).containsExactly("bad-quality d2");
  }
}
