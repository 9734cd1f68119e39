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

/** Runs the checks of the page's script, which package.json also offers. */
class ScriptIT {
  @Test
  void isLintedAndFormatted() throws IOException, InterruptedException {
    node(tool("@biomejs/biome/bin/biome"), "ci", "--error-on-warnings", "--colors=off");
  }

  @Test
  void hasTheTypesThatItsCommentsGive() throws IOException, InterruptedException {
    node(tool("typescript/bin/tsc"), "--project", ".ci/tsconfig.json");
  }

  @Test
  void passesItsOwnTests() throws IOException, InterruptedException {
    node("--test", "src/test/js/view.test.js");
  }

  private static String tool(String script) {
    Path path = Path.of("node_modules", script);
    assumeTrue(
        Files.exists(path) || "true".equals(System.getenv("CI")),
        path + " is not installed; run npm install");
    return path.toString();
  }

  private static void node(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Needs.program("node").toString()));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s", output).isZero();
  }
}
