package io.batchledger.system.browser;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The installed Chromium, without a window. */
final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final ChromeDriverService service;
  private final RemoteWebDriver driver;
  private final URI site;

  Browser(URI site) throws IOException {
    this.site = site;
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(
                Needs.program("browser", "chromium", "chromium-browser", "google-chrome").toFile());
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium's sandbox does not start as root.
      options.addArguments("--no-sandbox");
    }
    options.addArguments(
        "--headless=new",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--window-size=1280,1000");
    // ChromeDriver itself would load Selenium's downloader of browsers.
    service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Needs.program("browser", "chromedriver").toFile())
            .build();
    service.start();
    driver = new RemoteWebDriver(service.getUrl(), options, false);
    driver.manage().timeouts().implicitlyWait(PATIENCE);
  }

  void open(String path) {
    driver.get(site.resolve(path).toString());
  }

  void reload() {
    driver.navigate().refresh();
  }

  void width(int pixels) {
    driver.manage().window().setSize(new Dimension(pixels, 1000));
  }

  /** Waits until it is there. */
  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  void follow(String link) {
    leaving(driver.findElement(By.linkText(link))::click);
  }

  /** Types into a field, presses Enter, and waits for the next page. */
  void enter(String selector, String text) {
    leaving(() -> find(selector).sendKeys(text + org.openqa.selenium.Keys.ENTER));
  }

  void press(String selector) {
    leaving(find(selector)::click);
  }

  Object run(String script) {
    return driver.executeScript(script);
  }

  /** What scripts threw, and what the content security policy refused. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("Failed to load resource"))
        .toList();
  }

  void until(String condition) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!holds(condition)) {
      assertThat(Instant.now().isBefore(deadline))
          .as(() -> condition + " on: " + find("main").getText())
          .isTrue();
      java.util.concurrent.locks.LockSupport.parkNanos(50_000_000);
    }
  }

  private boolean holds(String condition) {
    try {
      return Boolean.TRUE.equals(run("return " + condition));
    } catch (WebDriverException betweenPages) {
      return false;
    }
  }

  private void leaving(Runnable action) {
    run("window.left = true");
    action.run();
    until("!window.left && document.readyState === 'complete'");
  }

  @Override
  public void close() {
    driver.quit();
    service.stop();
  }
}
