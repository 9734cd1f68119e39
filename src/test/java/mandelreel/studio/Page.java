package mandelreel.studio;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import mandelreel.testing.Chromium;
import org.jspecify.annotations.Nullable;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The studio's page in a real browser, worked as a user works it. */
public final class Page implements AutoCloseable {
  private final RemoteWebDriver driver;

  public Page(int width, int height) {
    this(Chromium.start(), width, height);
  }

  public Page(RemoteWebDriver driver, int width, int height) {
    this.driver = driver;
    if (driver instanceof ChromeDriver chrome) {
      chrome.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    } else {
      int bars = (int) number("outerHeight - innerHeight");
      driver.manage().window().setSize(new Dimension(width, height + bars));
    }
  }

  public RemoteWebDriver driver() {
    return driver;
  }

  /** The selector of a key's control. */
  public static String key(String name) {
    return "[name='" + name + "']";
  }

  public final double number(String expression) {
    return ((Number) Objects.requireNonNull(driver.executeScript("return " + expression)))
        .doubleValue();
  }

  /** Drops files, each given as its name and then its text. */
  public void drop(String... namesAndTexts) {
    script(
        """
        const dataTransfer = new DataTransfer();
        for (let i = 0; i < arguments.length; i += 2) {
          dataTransfer.items.add(new File([arguments[i + 1]], arguments[i]));
        }
        picture.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        """,
        (Object[]) namesAndTexts);
  }

  /** Opens the fold that hides something. */
  public WebElement unfold(String selector) {
    script(
        "const fold = document.querySelector(arguments[0]).closest('details'); if (fold) fold.open = true",
        selector);
    return find(selector);
  }

  public void open(URI address) {
    driver.get(address.toString());
    script(
        "window.faults = []; onerror = onunhandledrejection = e => faults.push(String(e.reason ?? e))");
    awaitPicture();
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  public List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  public String text(String selector) {
    return String.valueOf(
        script("return document.querySelector(arguments[0])?.innerText", selector));
  }

  public String value(String selector) {
    return String.valueOf(script("return document.querySelector(arguments[0]).value", selector));
  }

  /** Clicks as soon as that is possible. */
  public void click(String selector) {
    await(selector + " to be ready", () -> shows(selector + ":enabled") && clicks(selector));
  }

  private boolean clicks(String selector) {
    try {
      find(selector).click();
      return true;
    } catch (StaleElementReferenceException rebuilt) {
      return false;
    }
  }

  public boolean shows(String selector) {
    return Objects.equals(
        true, script("return document.querySelector(arguments[0])?.checkVisibility()", selector));
  }

  /** Replaces a field's text, and presses Enter. */
  public void type(String selector, String text) {
    // Firefox's driver holds Ctrl until the end of a call.
    unfold(selector).sendKeys(Keys.chord(Keys.CONTROL, "a"));
    find(selector).sendKeys(text, Keys.ENTER);
  }

  public Actions act() {
    return new Actions(driver, Duration.ZERO);
  }

  /** Actions that start so many pixels from the picture's centre. */
  public Actions at(int x, int y) {
    return act().moveToElement(find("#picture"), x, y);
  }

  public @Nullable Object script(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  public void awaitPicture() {
    await("the finished picture", () -> shows("#progress[data-stage=done]"));
  }

  public void awaitText(String selector, String part) {
    await(selector + " to say " + part, () -> text(selector).contains(part));
  }

  public void awaitValue(String selector, String value) {
    await(selector + " to hold " + value, () -> value(selector).equals(value));
  }

  public void awaitCount(String selector, int count) {
    await(count + " of " + selector, () -> all(selector).size() == count);
  }

  public void await(String what, BooleanSupplier condition) {
    try {
      Patience.until(what, condition);
    } catch (AssertionError e) {
      throw new AssertionError(
          e.getMessage() + "; the page says " + List.of(text("#banners"), faults()), e);
    }
  }

  /** The script's uncaught errors, and breaches of the page's policy, since the last call. */
  public List<String> faults() {
    List<String> faults = new ArrayList<>();
    if (!(driver instanceof ChromeDriver)) {
      return String.valueOf(script("return window.faults?.join('\\n') ?? ''")).lines().toList();
    }
    for (LogEntry entry : driver.manage().logs().get("browser")) {
      if (!entry.getMessage().contains("/api/")) {
        faults.add(entry.getMessage());
      }
    }
    return faults;
  }

  @Override
  public void close() {
    driver.quit();
  }
}
