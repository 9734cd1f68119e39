package mandelreel.studio;

import java.io.IOException;
import mandelreel.testing.Firefox;
import org.openqa.selenium.remote.RemoteWebDriver;

class FirefoxEditorIT extends EditorChecks {
  @Override
  RemoteWebDriver start() throws IOException {
    return Firefox.start();
  }
}
