package io.batchledger.batchml.grammar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.batchml.xml.Element;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One document, as editors, shells and middleware pass it on. */
class SavedFormsTest {
  private static final String PERSON =
      "<Person xmlns='" + Element.NAMESPACE + "'><ID>Jürg</ID></Person>";

  private static Document read(String xml) throws IOException {
    return Document.read(xml.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "utf-16, UTF-8, false",
    "utf-16, UTF-8, true",
    "ISO-8859-1, UTF-8, true",
    "UTF-8, UTF-16LE, true",
    "windows-1252, UTF-16BE, true",
    "UTF-8, UTF-16LE, false"
  })
  void bytesThatDisproveTheDeclarationWin(String declared, String actual, boolean marked)
      throws IOException {
    String xml =
        (marked ? "\uFEFF" : "") + "<?xml version='1.0' encoding='" + declared + "'?>" + PERSON;
    Document document = Document.read(xml.getBytes(actual));
    assertThat(document.root().textAt("ID")).isEqualTo("Jürg");
    assertThat(document.warnings())
        .singleElement()
        .matches(Warning::fault)
        .asString()
        .contains(declared);
  }

  @Test
  void spaceBeforeTheDeclarationIsSkippedAndLinesKeepTheirNumbers() throws IOException {
    Document document =
        read("\r\n  <?xml version='1.0'?>\n" + PERSON.replace("<ID>", "<Age/><ID>"));
    assertThat(document.warnings()).extracting(Warning::line).containsExactly(1, 3);
  }

  @Test
  void anEncodingThatTheBytesDoNotProveIsNotGuessed() {
    assertThatThrownBy(() -> Document.read(PERSON.getBytes(ISO_8859_1)))
        .hasMessageContaining("name its encoding");
    assertThatThrownBy(() -> read("")).hasMessageContaining("it is empty");
  }

  @Test
  void aDocumentInAWrapperIsReadAndTheWrappersValuesAreAnnounced() throws IOException {
    Document document =
        read(
            "<s:Envelope xmlns:s='urn:soap'><s:Header id='7'/><s:Body>"
                + PERSON
                + "<Key>k</Key></s:Body></s:Envelope>");
    assertThat(document.root()).isEqualTo(read(PERSON).root());
    assertThat(document.warnings())
        .extracting(Warning::message)
        .containsExactly(
            "Envelope is not B2MML; only the Person in it was read",
            "Envelope/Header@id '7' is an extension; left out",
            "Envelope/Body/Key 'k' is an extension; left out");
  }

  @Test
  void aWrapperMustHoldJustOneDocumentNearItsStart() {
    assertThatThrownBy(() -> read("<All>" + PERSON + "\n" + PERSON + "</All>"))
        .hasMessageContaining("line 2: Person is a second B2MML document");
    assertThatThrownBy(() -> read("<All>" + "<a/>".repeat(2_000) + PERSON + "</All>"))
        .hasMessageContaining("not B2MML");
    assertThatThrownBy(() -> read("<All>" + PERSON + "<a/>".repeat(2_000) + PERSON + "</All>"))
        .hasMessageContaining("much besides B2MML");
    assertThatThrownBy(
            () ->
                read(
                    "<x:stylesheet xmlns:x='http://www.w3.org/1999/XSL/Transform'>"
                        + PERSON
                        + "</x:stylesheet>"))
        .hasMessageContaining("not B2MML");
  }
}
