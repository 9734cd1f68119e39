package mandelreel.studio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import mandelreel.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class StudioCommandIT {
  @TempDir private Path folder;

  @Test
  void theJarPrintsAnAddressAndServesThePageThere() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String jar = Path.of("target", "mandelreel.jar").toAbsolutePath().toString();
    ProcessBuilder builder = new ProcessBuilder(java, "-jar", jar, "studio", "tour", "--port", "0");
    builder.environment().put("BROWSER", "none");
    Process studio = builder.directory(folder.toFile()).start();
    try {
      String address = studio.inputReader(UTF_8).readLine();
      assertThat(address).matches("http://127\\.0\\.0\\.1:\\d+/\\?token=\\p{XDigit}{32}");
      try (InputStream page =
          URI.create(address).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        assertThat(new String(page.readAllBytes(), UTF_8)).contains("<canvas id=\"picture\"");
      }
    } finally {
      studio.destroy();
      studio.waitFor();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "the browser's stand-in is a shell script")
  void theBrowserGetsTheTokenFromAPrivateFileAndNotFromItsCommandLine() throws Exception {
    Path browser =
        Files.writeString(
            folder.resolve("browser"), "#!/bin/sh\necho \"$*\" > part && mv part arguments\n");
    assertThat(browser.toFile().setExecutable(true)).isTrue();
    Path jar = Path.of("target", "mandelreel.jar").toAbsolutePath();
    ProcessBuilder builder =
        mandelreel.testing.Renders.java(folder, "-jar", jar, "studio", "--port", 0);
    builder.environment().put("BROWSER", browser.toString());
    Process studio = builder.start();
    Path forwarding;
    try {
      String token =
          URI.create(studio.inputReader(UTF_8).readLine()).getQuery().replace("token=", "");
      Patience.until("the browser", () -> Files.exists(folder.resolve("arguments")));
      String arguments = Files.readString(folder.resolve("arguments")).strip();
      forwarding = Path.of(URI.create(arguments));

      assertThat(arguments).doesNotContain(token);
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(forwarding)))
          .isEqualTo("rw-------");
      try (Page page = new Page(800, 600)) {
        page.open(forwarding.toUri());
        assertThat(page.text("#file")).endsWith("untitled.properties");
      }
    } finally {
      studio.destroy();
      studio.waitFor();
    }
    assertThat(forwarding).doesNotExist();
  }

  @Test
  void refusesAnUnknownPresetAndAPortThatCannotBeHad() throws IOException {
    assertThat(refusal("studio", "tuor")).contains("did you mean tour?");
    assertThat(refusal("studio", "--port", "70000")).contains("--port: 70000");
    try (Client other = new Client(folder, null)) {
      assertThat(refusal("studio", "--port", String.valueOf(other.address().getPort())))
          .contains("is taken");
    }
  }

  private static String refusal(String... arguments) {
    StringWriter err = new StringWriter();
    assertThat(Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err), arguments))
        .isEqualTo(2);
    return err.toString();
  }
}
