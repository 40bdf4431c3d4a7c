package io.batchledger.batchml.seal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.xml.DocumentException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierTest {
  private static final String V3 = Sealed.version(3);
  private static final String SEAL = "(?s)(<ChangeIndication>bpr1.*?</ChangeIndication>)";
  private static final SealKey FORGER = SealKey.generate();

  private final Verifier verifier = new Verifier(Sealed.keys());
  @TempDir Path folder;

  @Test
  void acceptsTheFrozenVersions() throws IOException {
    List<VerifiedVersion> versions =
        verifier.verify(Sealed.stream(Sealed.show(Sealed.version(1), Sealed.version(2), V3)));

    assertThat(versions).extracting(VerifiedVersion::version).containsExactly(1L, 2L, 3L);
    assertThat(versions.get(2).id()).isEqualTo("B-1001");
    assertThat(versions.get(2).entryCount()).isEqualTo(13);
    assertThat(versions.get(2).signatures())
        .containsExactly(Map.entry("sign/000001", versions.get(1).seal().hash()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "ISO-8859-1", "windows-1252"})
  void survivesAnotherEncoding(String encoding) throws IOException {
    byte[] bytes = V3.replace("UTF-8", encoding).getBytes(Charset.forName(encoding));

    assertThat(verifier.verify(new ByteArrayInputStream(bytes))).hasSize(1);
  }

  @Test
  void survivesIndentationLineEndsAndOtherSpellingsOfTheSameText() throws IOException {
    for (String same :
        List.of(
            V3.replaceAll(">\\s+<", "><"),
            "\uFEFF" + V3.replace("\n", "\r\n\t"),
            V3.replace(">op-17<", "><![CDATA[op]]>&#45;17<"),
            V3.replace("xsi:nil=\"true\"/>", "xsi:nil='true' ></UnitOfMeasure>"))) {
      assertThat(verifier.verify(Sealed.stream(same))).hasSize(1);
    }
  }

  static Stream<Arguments> tampering() {
    String event = "(?s)(<Event>.*?</Event>)";
    return Stream.of(
        edit("a value", "200\\.15", "200.16", "entry was altered"),
        edit("a space in a value", ">op-17<", ">op-17 <", "entry was altered"),
        edit("a reading", ";82.4;", ";79.9;", "entry was altered"),
        edit("a removed entry", event, "", "entry was altered"),
        edit("a repeated entry", event, "$1$1", "entry was altered"),
        edit("swapped entries", event + "\\s*" + event, "$2$1", "entry was altered"),
        edit(
            "a removed container",
            "(?s)<ChangeHistory>.*</ChangeHistory>",
            "",
            "entry was altered"),
        edit("an empty container", "<Samples>", "<RecipeElements/><Samples>", "entry was altered"),
        edit("an attribute", "<Event>", "<Event void='1'>", "entry was altered"),
        edit("text in an entry", "<Event>", "<Event>void", "entry was altered"),
        edit(
            "a field in another namespace",
            "<PersonID>",
            "<PersonID xmlns='urn:x'>",
            "entry was altered"),
        edit("a nested record", "</Samples>", "$0<BatchProductionRecord/>", "entry was altered"),
        edit(
            "a removed signature",
            "(?s)<PersonnelIdentification>.*</PersonnelIdentification>",
            "",
            "entry was altered"),
        edit("the status", "In Review", "Approved", "header"),
        edit("the version", "<Version>3", "<Version>4", "header"),
        edit("text in a container", "<Events>", "<Events>void", "header"),
        edit("an attribute on a container", "<Events>", "<Events void='1'>", "header"),
        edit("prev", "prev=0", "prev=1", "header"),
        edit("the signature", "seal=iv", "seal=jv", "not that of key"),
        edit("the key ID", "key=f", "key=0", "not among the trusted"),
        edit("no seal", SEAL, "", "not sealed"),
        edit("two seals", SEAL, "$1$1", "repeated or was moved"),
        edit(
            "an earlier seal",
            "(?s)(<CampaignID>.*?</CampaignID>)\\s*" + SEAL,
            "$2$1",
            "was moved"),
        edit("a later seal", SEAL + "\\s*(<Delimiter>.*?</Delimiter>)", "$2$1", "was moved"),
        edit("markup in the seal", "</ChangeIndication>", "<Note/>$0", "more than"),
        edit(
            "an attribute on the seal",
            "<ChangeIndication>",
            "<ChangeIndication a='1'>",
            "more than"),
        edit("a comment in a value", "200\\.15", "20<!-- -->0.15", "comment"),
        edit("an instruction", "<Events>", "$0<?x y?>", "instruction"),
        edit("a DOCTYPE", "\\?>", "$0<!DOCTYPE a>", "DOCTYPE"),
        edit("a cut file", "(?s)</Samples>.*", "", "not well-formed"),
        edit("a second root", "\\z", "<BatchProductionRecord/>", "not well-formed"),
        Arguments.of(
            "a wrapper",
            "<Record><Status>Approved</Status>" + Sealed.body(V3) + "</Record>",
            "must be the root"),
        Arguments.of(
            "an unsealed twin", Sealed.show(V3, V3.replace("V0600", "V05")), "V0600 namespace"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tampering")
  void findsTampering(String what, String tampered, String reason) {
    assertThatThrownBy(() -> verifier.verify(Sealed.stream(tampered)))
        .as(what)
        .isInstanceOf(DocumentException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void theIndependentCheckerRefusesTheSameTampering() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Arguments way : tampering().toList()) {
      files.add(Files.writeString(folder.resolve(files.size() + ".xml"), (String) way.get()[1]));
    }
    Path pem = Files.writeString(folder.resolve("public.pem"), Sealed.keys().pem());

    assertThat(Judges.checkRecord(pem, files).output())
        .contains("0 versions intact, " + files.size() + " failures");
  }

  @Test
  void agreesWithTheIndependentCheckerOnPrefixesAttributesAndRareCharacters() throws IOException {
    String unusual =
        V3.replace(
                "<Reason>Digits",
                "<Reason languageID='en'>\uD83E\uDDEA\u20AC&#13;\"'\t"
                    + "\uD83E\uDDEAa".repeat(5000))
            .replace(
                "<EquipmentID>",
                "<EquipmentID schemeName='&#9;&#10;&quot;&lt;>&amp;' schemeID='1'>")
            .replace("<Alias>Quality", "<Alias> ")
            .replaceAll("<(/?)(?=[A-Z])", "<$1b:")
            .replace("xmlns=", "xmlns:b=");
    Path file = Files.writeString(folder.resolve("r.xml"), Sealed.resealed(unusual, FORGER));

    assertThat(new Verifier(null).verify(file)).hasSize(1);
    Judges.assertSealed(null, List.of(file));
  }

  @Test
  void recomputedHashesPassOnlyWhenNoKeyIsTrusted() throws IOException {
    String forged = Sealed.resealed(V3.replace("200.15", "200.16"), FORGER);

    assertThat(new Verifier(null).verify(Sealed.stream(forged)).get(0).sealChecked()).isFalse();
    assertThatThrownBy(() -> verifier.verify(Sealed.stream(forged)))
        .hasMessageContaining("not among the trusted");
  }

  @ParameterizedTest
  @CsvSource({
    "<Reason>Reviewed, <Reason>Approved, does not match its digest",
    "<Version>3, <Version>1, only there",
    "<Version>3, <Version>03, positive whole number"
  })
  void evenTheKeyHolderCannotSealWhatBreaksTheRules(String from, String to, String reason)
      throws IOException {
    String forged = Sealed.resealed(V3.replace(from, to), FORGER);

    assertThatThrownBy(() -> new Verifier(null).verify(Sealed.stream(forged)))
        .hasMessageContaining(reason);
  }

  private static Arguments edit(String what, String pattern, String replacement, String reason) {
    return Arguments.of(what, V3.replaceFirst(pattern, replacement), reason);
  }
}
