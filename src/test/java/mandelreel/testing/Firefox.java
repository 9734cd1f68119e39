package mandelreel.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;

/** The installed Firefox, headless and kept off the network. */
public final class Firefox {
  private Firefox() {}

  /** A browser with an empty profile. The caller quits it. */
  public static FirefoxDriver start() throws IOException {
    // Debian 12 has no package of the driver, so even CI may lack it.
    String driver = System.getenv().getOrDefault("GECKODRIVER", "");
    assumeTrue(!driver.isEmpty(), "GECKODRIVER does not name Firefox's driver");
    FirefoxOptions options = new FirefoxOptions().addArguments("-headless");
    options.setBinary(Needs.program("firefox-esr").toRealPath());
    options.addPreference("network.dns.disabled", true);
    options.addPreference("media.autoplay.default", 0);
    return new FirefoxDriver(
        new GeckoDriverService.Builder()
            .usingDriverExecutable(new File(driver))
            .withLogOutput(OutputStream.nullOutputStream())
            .build(),
        options);
  }
}
