package mandelreel.studio;

import mandelreel.testing.Chromium;
import org.openqa.selenium.remote.RemoteWebDriver;

class ChromiumEditorIT extends EditorChecks {
  @Override
  RemoteWebDriver start() {
    return Chromium.start();
  }
}
