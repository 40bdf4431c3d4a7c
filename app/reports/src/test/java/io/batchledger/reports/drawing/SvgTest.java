package io.batchledger.reports.drawing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.xml.Xml;
import io.batchledger.reports.Svgs;
import io.batchledger.reports.drawing.Canvas.Anchor;
import org.junit.jupiter.api.Test;

class SvgTest {
  @Test
  void aUsersTextStaysTextInLabelsTooltipsLinksAndTheTitle() {
    String name = "</text><b id=\"1\" x='2'>R&D &amp; ]]> 混合";
    String svg =
        new Drawing(
                name,
                100,
                50,
                canvas ->
                    canvas.link(
                        name, name, () -> canvas.text(1, 2, name, Ink.TEXT, Anchor.START, false)))
            .svg();

    assertThat(Svgs.texts(svg, "text")).containsExactly(name);
    assertThat(Svgs.texts(svg, "title")).containsExactly(name);
    assertThat(Svgs.links(svg)).containsExactly(name);
    assertThat(Xml.parse(svg.getBytes(UTF_8)).attributes()).containsEntry("aria-label", name);
    assertThat(Svgs.all(svg, "b")).isEmpty();
  }

  @Test
  void positionsHaveOneDecimalAndNothingNeedsAStyleSheet() {
    String svg =
        new Drawing("", 100, 50, canvas -> canvas.line(Ink.RED, 1, true, 0, 0.04, 1200, 2.26))
            .svg();

    assertThat(Svgs.all(svg, "polyline").get(0).attributes())
        .containsEntry("points", "0 0 1200 2.3")
        .containsEntry("stroke", "#b3261e");
    assertThat(svg).doesNotContain("style");
  }

  @Test
  void aLongLabelIsCutBetweenCharacters() {
    assertThat(Canvas.fit("𠮷𠮷𠮷𠮷𠮷", 22)).isEqualTo("𠮷𠮷…");
    assertThat(Canvas.fit("abc", 22)).isEqualTo("abc");
  }
}
