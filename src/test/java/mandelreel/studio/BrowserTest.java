package mandelreel.studio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class BrowserTest {
  @Test
  void opensABrowserOnlyWhereThereIsADesktop() {
    assertThat(Browser.opener("Linux", Map.of())).isEmpty();
    assertThat(Browser.opener("Linux", Map.of("DISPLAY", ":0"))).containsExactly("xdg-open");
    assertThat(Browser.opener("Mac OS X", Map.of())).containsExactly("open");
  }

  @Test
  void theUsersChoiceWins() {
    assertThat(Browser.opener("Linux", Map.of("BROWSER", "firefox"))).containsExactly("firefox");
    assertThat(Browser.opener("Windows 11", Map.of("BROWSER", "none"))).isEmpty();
  }
}
