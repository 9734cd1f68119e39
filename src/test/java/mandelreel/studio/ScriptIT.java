package mandelreel.studio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mandelreel.testing.Needs;
import org.junit.jupiter.api.Test;

/** Runs the checks of the page's script, which src/package.json also offers. */
class ScriptIT {
  private static final Path ROOT = Path.of("src").toAbsolutePath();

  @Test
  void isLintedAndFormatted() throws IOException, InterruptedException {
    node(tool("@biomejs/biome/bin/biome"), "ci", "--error-on-warnings", "--colors=off");
  }

  @Test
  void hasTheTypesThatItsCommentsGive() throws IOException, InterruptedException {
    node(tool("typescript/bin/tsc"), "--project", "tsconfig.json");
  }

  @Test
  void passesItsOwnTests() throws IOException, InterruptedException {
    node("--test", "test/js/view.test.js", "test/js/state.test.js");
  }

  private static String tool(String script) {
    Path path = ROOT.resolve("node_modules").resolve(script);
    assumeTrue(
        Files.exists(path) || "true".equals(System.getenv("CI")),
        path + " is not installed; run npm install in src");
    return path.toString();
  }

  private static void node(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Needs.program("node").toString()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(ROOT.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s", output).isZero();
  }
}
