package io.batchledger.system.browser;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.server.Office;
import io.batchledger.server.accounts.Role;
import io.batchledger.simulator.plant.Plant;
import io.batchledger.simulator.plant.Trouble;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BrowserTest {
  private Office office;
  private Browser browser;

  @BeforeAll
  void start() throws IOException {
    office = Office.get();
    browser = new Browser(office.stranger.site());
  }

  @AfterEach
  void noScriptFailedAndThePolicyRefusedNothing() {
    assertThat(browser.errors()).isEmpty();
  }

  @AfterAll
  void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private void signIn(Role role) {
    browser.open("/login");
    browser.find("[name=account]").sendKeys(role.code());
    browser.enter("[name=password]", Office.PASSWORD);
  }

  private void sign(String meaning) {
    browser.find("#sign [value=" + meaning + "]").sendKeys(Keys.SPACE);
    browser.enter("#sign [name=password]", Office.PASSWORD);
  }

  @Test
  void aTroubledBatchGoesFromTheQueueToApprovedAndALateFailureReopensIt(@TempDir Path folder)
      throws IOException {
    Plant plant = Plant.of(1, 2);
    Publisher publisher = office.node.publisher();
    plant.publish(publisher::publish);
    publisher.flush();
    office.node.catchUp(publisher.touched());
    String id =
        plant
            .batches()
            .filter(batch -> batch.trouble() == Trouble.ALARM)
            .findFirst()
            .orElseThrow()
            .id();

    signIn(Role.REVIEWER);
    browser.follow(id);
    browser.find(".finding canvas");
    browser.find("[data-kind=alarm] summary").click();
    browser.find("[data-kind=alarm] textarea").sendKeys("Steam valve stuck; see D-88.");
    browser.find("#together textarea").sendKeys("No effect on quality.");
    signIn(Role.REVIEWER);
    browser.follow(id);
    office.act(Role.APPROVER, id, "comments", Map.of("text", "Saved by a colleague meanwhile"));
    browser.press("[data-kind=alarm] button");
    assertThat(browser.find("#together textarea").getDomProperty("value"))
        .isEqualTo("No effect on quality.");
    assertThat(browser.find("[data-kind=alarm] textarea").getDomProperty("value")).isEmpty();
    browser.find("[name=every]").click();
    browser.press("#together button");
    browser.find("aside details:has([type=file]) summary").click();
    browser
        .find("aside [type=file]")
        .sendKeys(Files.writeString(folder.resolve("D-88.txt"), "The deviation report").toString());
    browser.enter("aside [data-upload] [name=text]", "Deviation report");
    assertThat(browser.find("aside .quote:has(a)").getText()).contains("D-88.txt");
    sign("Reviewed");

    signIn(Role.APPROVER);
    browser.follow(id);
    browser.find("#sign [value=Approved]").click();
    browser.find("#sign [name=password]").sendKeys("not the password" + Keys.ENTER);
    assertThat(browser.find("#sign [role=alert]").getText()).contains("nothing was signed");
    sign("Approved");
    assertThat(browser.find("#status").getText()).isEqualTo("Approved");
    Object settled = browser.run("return document.querySelectorAll('.finding').length");

    office.publish(
        id,
        true,
        "'kind':'result','id':'late','time':'2026-03-09T10:00:00Z','sampleId':'S-late','test':'Endotoxin','value':'0.9','high':'0.5'");
    browser.open("/");
    browser.follow(id);
    assertThat(browser.find("#status").getText()).isEqualTo("In Review");
    assertThat(browser.find("[data-kind=out-of-spec]:not(.settled)").getText())
        .contains("Endotoxin");
    assertThat(browser.find("[data-kind=alarm].settled").getText()).contains("Steam valve stuck");
    assertThat(browser.run("return document.querySelectorAll('.finding.settled').length"))
        .isEqualTo(settled);
    assertThat(browser.find("#sign [value=Approved]").isEnabled()).isFalse();
    for (String page : List.of("Timeline", "Recipe", "Catalog")) {
      browser.follow(page);
      browser.find("main svg, main tbody a");
    }
    office.assertEveryVersionIsSealed(id, folder);
  }

  @Test
  void aDoubleClickOrAReloadRepeatsNothingAndTheBarHoldsEveryPage() {
    signIn(Role.ADMIN);
    browser.open("/admin");
    browser.run(
        """
     const form = document.querySelector('[value=add-token]').form;
     form.elements.namedItem('name').value = 'clicked-twice';
     form.querySelector('button').click();
     setTimeout(() => form.querySelector('button').click(), 5);""");
    assertThat(browser.find("#secret").getText()).startsWith("bpr_");
    browser.reload();
    assertThat(browser.find("main").getText())
        .contains("clicked-twice")
        .doesNotContain("is taken", "shown this once");

    browser.width(1024);
    assertThat(
            browser.run(
                """
     document.querySelector('.who a').textContent = 'A very long printed name '.repeat(6);
     const nav = document.querySelector('.bar nav');
     return nav.scrollWidth <= nav.clientWidth && document.body.scrollWidth <= innerWidth;"""))
        .isEqualTo(true);
    browser.width(1280);
  }

  @Test
  void aFirstDraftIsEditedTriedAndSignedAndItsBatchGetsACertificate() {
    office.batch(
        "balm-1",
        "'kind':'batch','materialId':'Balm'",
        "'kind':'result','time':'2026-03-02T10:00:00Z','test':'Assay','value':'93.1','unit':'%'",
        "'kind':'result','time':'2026-03-02T10:00:00Z','test':'Tare','value':'12'");
    signIn(Role.REVIEWER);
    browser.follow("Specifications");
    browser.follow("Balm");
    browser.find("tr:has([value=Tare]) [data-remove]").click();
    browser.find("[data-add]").click();
    browser.find("tr:nth-child(3) [name='tests.name']").sendKeys("Odour");
    browser.find("tr:nth-child(3) [name='tests.required']").sendKeys("no");
    browser.find("[name='tests.certificate']").sendKeys("yes");
    browser.find("[name='tests.low']").sendKeys("95,0" + Keys.ENTER);
    assertThat(browser.find("#editor [role=alert]").getText())
        .containsIgnoringCase("line 1")
        .contains("no number");
    browser.find("[name='tests.low']").clear();
    browser.enter("[name='tests.low']", "95.0");
    assertThat(browser.find("main").getText())
        .contains("at least 95.0 %", "Odour")
        .doesNotContain("Tare");
    assertThat(browser.find("td:nth-child(2) .tried").getText()).contains("Assay", "93.1");

    signIn(Role.APPROVER);
    browser.follow("Specifications");
    browser.follow("SPEC-Balm");
    browser.find("#sign [name=reason]").sendKeys("Change control 12");
    browser.enter("#sign [name=password]", Office.PASSWORD);
    assertThat(browser.find("main").getText()).contains("In force", "Change control 12");

    signIn(Role.REVIEWER);
    browser.follow("balm-1");
    assertThat(browser.find("[data-kind=out-of-spec]").getText()).contains("Assay", "95.0");
    browser.find("[name=every]").click();
    browser.find("#together textarea").sendKeys("Released under a concession.");
    browser.find("#together [name=outcome]").sendKeys("Deviation");
    browser.find("#together [name=outcomeReference]").sendKeys("DEV-31");
    browser.press("#together button");
    sign("Reviewed");
    signIn(Role.APPROVER);
    browser.follow("balm-1");
    sign("Approved");
    assertThat(browser.find("#status").getText()).isEqualTo("Approved");
    assertThat(browser.find("[data-kind=out-of-spec]").getText()).contains("Deviation · DEV-31");

    // The link is a download, so its HTML form is fetched with the browser's own session.
    assertThat(
            browser
                .run(
                    """
        const link = document.querySelector('.downloads a[href*=certificate]').href;
        return fetch(link + '&format=html').then(answer => answer.text());""")
                .toString())
        .contains("Certificate of analysis", "Out of specification: Assay.", "Test approver")
        .contains(office.latest("balm-1").getHash());
  }

  @Test
  void anUploadIsPreviewedBeforeItIsStoredAndItsTrendZooms(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("dryer.csv"),
            "Time,Inlet\n2026-03-02 08:00:00,61.0\n2026-03-02 08:20:00,82.4\n2026-03-02 08:40:00,74.9\n");
    signIn(Role.REVIEWER);
    browser.follow("Upload");
    browser.find("[name=files]").sendKeys(file.toString());
    browser.find("[name=batch]").sendKeys("uploaded" + Keys.ENTER);
    browser.until(
        "/time zone/.test(document.querySelector('#previews [role=alert]')?.textContent)");

    assertThat(browser.find("#previews [role=alert]").getText()).doesNotContain("--");
    browser.find("[name=zone]").sendKeys("UTC" + Keys.ENTER);
    assertThat(
            browser
                .find("[aria-label='Role of Inlet']:has(option[value=reading]:checked)")
                .isEnabled())
        .isTrue();
    browser.find(".save:enabled");

    office.node.catchUp(Sealing.of("uploaded"));
    assertThat(office.node.archive().records().latest("uploaded")).isEmpty();

    Files.writeString(file, "2026-03-02 08:30:00,80.0\n", StandardOpenOption.APPEND);
    browser.find(".publish:enabled").click();
    assertThat(browser.find(".outcome [role=alert]").getText()).contains("changed on disk");
    browser.find(".outcome [type=file]").sendKeys(file.toString());
    browser.until("document.querySelectorAll('.columns tbody tr').length === 4");
    browser.run(
        "const button = document.querySelector('.publish'); button.click(); button.click()");
    assertThat(browser.find(".outcome .facts").getText())
        .containsIgnoringWhitespaces("new 4 duplicate 0");

    browser.open("/uploads?record=uploaded");

    browser.follow("Void…");
    browser.find("#void textarea");

    browser.follow("uploaded");
    browser.follow("Trends");
    browser.until("document.querySelector('[name=from]').value === '2026-03-02 09:00:00'");
    browser.find("[data-move=in]").sendKeys(Keys.ENTER);
    browser.until("document.querySelector('[name=from]').value === '2026-03-02 09:10:00'");

    browser.find(".plot").sendKeys(Keys.ARROW_RIGHT);
    browser.until("document.querySelector('.u-legend').textContent.includes('82.4')");
    browser.find("[name=batches]").sendKeys("uploaded, none" + Keys.ENTER);
    assertThat(browser.find(".plot p").getText()).contains("no record 'none'");
    assertThat(browser.find("[name=from]").getDomProperty("value"))
        .isEqualTo("2026-03-02 09:10:00");
    assertThat(
            browser.run(
                """
   return import('/assets/labels.js').then(labels => [
     ...labels.numberTicks([12750000]), ...labels.numberTicks([0.0002, 0.00025]),
     ...labels.timeTicks([1792886400, 1792890000], 3600),
     labels.readingText({x: [1772442000, 1772442020], y: [4.1, 5], shift: 86400}, 1772442010, {unit: null, axis: null}),
     labels.rows([{from: 0, to: 5}, {from: 1, to: 9}, {from: 5, to: 6}]).length].join('|'));"""))
        .isEqualTo(
            "12,750,000|0.0002|0.00025|02:00 +02:00|02:00 +01:00|4.1 at 2026-03-01 10:00:00|2");
  }
}
