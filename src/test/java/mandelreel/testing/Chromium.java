package mandelreel.testing;

import java.time.Duration;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The installed Chromium, headless and kept off the network. */
public final class Chromium {
  /** Held here, or its level would be forgotten. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private Chromium() {}

  /** A browser with an empty profile and any further flags. The caller quits it. */
  public static ChromeDriver start(String... flags) {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(Needs.program("chromium").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-proxy-server",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
    options.addArguments(flags);
    if ("root".equals(System.getProperty("user.name")) || "true".equals(System.getenv("CI"))) {
      options.addArguments("--no-sandbox"); // its sandbox starts neither as root nor in a container
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
    options.setScriptTimeout(Duration.ofMinutes(2));
    return new ChromeDriver(
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Needs.program("chromedriver").toFile())
            .build(),
        options);
  }
}
