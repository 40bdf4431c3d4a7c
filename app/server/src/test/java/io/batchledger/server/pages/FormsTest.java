package io.batchledger.server.pages;

import static io.batchledger.batchml.xml.Element.NAMESPACE;
import static io.batchledger.server.Visitor.body;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The forms of review, as two people use them at once. */
class FormsTest {
  private static final String FAILED =
      "'kind':'result','id':'r','time':'2026-03-02T08:30:00Z','test':'Assay','value':'99','low':'95','disposition':'Fail'";
  private static Office office;
  private static Visitor reviewer;

  @BeforeAll
  static void start() throws IOException {
    office = Office.get();
    reviewer = office.as(Role.REVIEWER);
  }

  @Test
  void aSaveGoesThroughUnlessItsOwnSubjectChangedAndKeepsTheFilter() {
    office.batch("two-people", FAILED);
    Document page = reviewer.page("/records/two-people?show=open");
    Element alarm = page.selectFirst("[data-kind=alarm] form");

    body(303, send(page.selectFirst("[data-kind=out-of-spec] form"), "text", "A slip of the lab."));
    assertThat(send(alarm, "text", "Valve stuck.").headers().firstValue("Location"))
        .contains("/records/two-people?show=open&done=dispositions");
    assertThat(body(409, send(alarm, "text", "Not seen by the first.")))
        .contains("colleague's disposition");
    assertThat(reviewer.page("/records/two-people/trail").select("tr:contains(Valve stuck)").text())
        .contains("Disposition of Alarm", "Too hot");
  }

  @Test
  void aLabsMarkAndATimeInTheSitesZoneAreCorrectedAndTheQueueMarksTheReopenedRecord() {
    office.batch("marked", FAILED, "'kind':'batch','recipeId':'Syrup','recipeVersion':'1.10'");
    String entry = reviewer.page("/records/marked/lab").selectFirst("tbody a").attr("href");
    Element form = reviewer.page(entry).selectFirst("form[action$=corrections]");
    assertThat(form.select("option").eachText()).contains("Lower limit").doesNotContain("low");
    body(303, send(form, "field", "time", "value", "2026-03-02 09:45", "reason", "Clock"));
    body(
        201,
        office.act(
            Role.APPROVER,
            "marked",
            "signatures",
            Map.of(
                "hash",
                office.latest("marked").getHash(),
                "meaning",
                "Rejected",
                "comment",
                "Failed",
                "password",
                Office.PASSWORD)));
    assertThat(reviewer.page("/?reopened=true&q=marked").select("tbody tr")).isEmpty();

    form = reviewer.page(entry).selectFirst("form[action$=corrections]");
    body(303, send(form, "field", "disposition", "value", "Pass", "reason", "Mistyped"));

    assertThat(reviewer.page("/records/marked/lab").select("tbody").text())
        .contains("2026-03-02 09:45:00", "Pass");
    assertThat(reviewer.page("/?reopened=true&q=marked").select("tbody").text())
        .contains("reopened", "Syrup v1.10");
  }

  @Test
  void aRecipeListsItsVersionsInOrderWithTheOneInEffectAndTheirBatches() {
    String recipe =
        "<MasterRecipe><ID>Tonic</ID><Version>%s</Version><Header><Status>%s</Status></Header><RecipeElement><ID>Mix</ID><RecipeElementType>Phase</RecipeElementType></RecipeElement></MasterRecipe>";
    body(
        200,
        office.publisher.send(
            "POST",
            "/api/v1/inputs?name=tonic.xml&wait=true",
            "<BatchInformation xmlns='"
                + NAMESPACE
                + "'>"
                + recipe.formatted("10", "Draft")
                + recipe.formatted("9", "Released")
                + "</BatchInformation>"));
    office.batch("tonic-1", "'kind':'batch','recipeId':'Tonic'");

    Document page =
        reviewer.page(reviewer.page("/catalog?id=+tonI").selectFirst("tbody a").attr("href"));
    assertThat(page.select("section:has(h2:contains(Versions)) tbody tr").eachText())
        .containsExactly("9 in effect Released tonic-1", "10 Draft");
    assertThat(page.select("main svg").text()).contains("Mix").doesNotContain("Not reported");
  }

  @Test
  void aSecondTabSignsOutAndARefusedFormComesBackFilled() {
    Visitor stale =
        office
            .stranger
            .signedIn("viewer", Office.PASSWORD)
            .with("X-CSRF-Token", "of the first session");
    body(403, stale.form("/logout"));
    body(303, stale.with("Origin", "http://" + stale.site().getAuthority()).form("/logout"));

    Document refused =
        Jsoup.parse(
            body(
                400,
                office
                    .as(Role.ADMIN)
                    .form(
                        "/admin",
                        "do",
                        "add",
                        "name",
                        "no name",
                        "printed",
                        "Ann Lee",
                        "role",
                        "approver")));
    assertThat(refused.select("details[open] :is([type=text], [checked])").eachAttr("value"))
        .containsExactly("no name", "Ann Lee", "approver");
  }

  /** Sends a form's hidden fields, and those given. */
  private static HttpResponse<String> send(Element form, String... typed) {
    return reviewer.form(
        form.attr("action"),
        Stream.concat(
                form.select("[type=hidden]").stream()
                    .flatMap(field -> Stream.of(field.attr("name"), field.val())),
                Stream.of(typed))
            .toArray(String[]::new));
  }
}
