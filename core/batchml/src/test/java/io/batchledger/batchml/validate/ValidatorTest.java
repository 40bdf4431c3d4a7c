package io.batchledger.batchml.validate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.xml.Element;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidatorTest {
  private static List<String> problems(String root, String content) throws IOException {
    List<String> found = new ArrayList<>();
    String xml = "<" + root + " xmlns='" + Element.NAMESPACE + "'>" + content + "</" + root + ">";
    Validator.validate(
        new ByteArrayInputStream(xml.getBytes(UTF_8)), warning -> found.add(warning.toString()));
    return found;
  }

  @Test
  void findsLinksAndStepsThatDangleInARecipe() throws IOException {
    String link =
        "<Link><ID>L</ID><ToID><ToIDValue>%s</ToIDValue><ToType>Step</ToType><IDScope>Internal</IDScope></ToID><LinkType>ControlLink</LinkType><Depiction>Line</Depiction></Link>";
    String recipe =
        "<ID>R</ID><ProcedureLogic>"
            + link
            + "\n<Step><ID>S </ID><RecipeElementID>%s</RecipeElementID><RecipeElementVersion/></Step></ProcedureLogic>"
            + "<RecipeElement><ID>E</ID><RecipeElementType>Phase</RecipeElementType></RecipeElement>";
    assertThat(problems("MasterRecipe", recipe.formatted("S", "E"))).isEmpty();
    assertThat(problems("MasterRecipe", recipe.formatted("S9", "E9")))
        .containsExactly(
            "line 1: ToIDValue 'S9' names no step, transition or link of this procedure",
            "line 2: RecipeElementID 'E9' names no RecipeElement of this recipe");
  }

  @Test
  void findsRepeatedEntryIdsAndReferencesThatNameNoEntry() throws IOException {
    String comment =
        "\n<Comment><EntryID>%s</EntryID><ObjectType>Comment</ObjectType><RecordReference>%s</RecordReference><CommentText/></Comment>";
    String comments =
        comment.formatted("a", "b")
            + comment.formatted("b", "0")
            + comment.formatted("b", "/XPath")
            + comment.formatted("c", "gone");
    assertThat(
            problems(
                "BatchProductionRecord",
                "<ID>B</ID><EntryID>0</EntryID><ObjectType>Batch Production Record</ObjectType><Comments>"
                    + comments
                    + "</Comments>"))
        .containsExactly(
            "line 4: another entry has the EntryID 'b'",
            "line 5: RecordReference 'gone' names no entry of this record");
  }

  @Test
  void findsARepeatedIdAmongItemsAndAmongProperties() throws IOException {
    String property = "<PersonProperty><ID>p</ID></PersonProperty>";
    assertThat(
            problems(
                "PersonnelInformation",
                "<Person><ID>A</ID>"
                    + property
                    + property
                    + "</Person><Person><ID>A</ID>"
                    + property
                    + "</Person>"))
        .containsExactly(
            "line 1: another PersonProperty here has the ID 'p'",
            "line 1: another Person here has the ID 'A'");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-01-01T09:59:00Z, 1",
    "2026-01-01T11:00:00+02:00, 1",
    "2026-01-01T09:30:00-01:00, 0",
    "2026-01-01T09:00:00, 0"
  })
  void findsAnEndBeforeItsStart(String end, int count) throws IOException {
    assertThat(
            problems(
                "OperationsSchedule",
                "<StartTime>2026-01-01T10:00:00Z</StartTime><EndTime>" + end + "</EndTime>"))
        .hasSize(count);
  }

  @ParameterizedTest
  @CsvSource({
    "int, 12, 0",
    "int, 1.5, 1",
    "unsignedByte, 256, 1",
    "byte, -128, 0",
    "double, 1e-3, 0",
    "decimal, >=50, 1",
    "date, 2026-02-30, 1",
    "boolean, yes, 1",
    "string, 3/10, 0"
  })
  void findsAValueThatIsNotOfItsDataType(String type, String value, int count) throws IOException {
    assertThat(
            problems(
                "Person",
                "<ID>A</ID><PersonProperty><ID>p</ID><Value><ValueString>"
                    + value
                    + "</ValueString><DataType>"
                    + type
                    + "</DataType></Value></PersonProperty>"))
        .hasSize(count);
  }
}
