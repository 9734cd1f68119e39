package mandelreel.studio;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Opens the user's browser. AWT's way would need a display connection in this process. */
public final class Browser {
  private static final String FORWARDING_PAGE =
      """
      <!doctype html>
      <meta http-equiv="refresh" content="0;url=%1$s">
      <title>Mandelreel</title>
      <a href="%1$s">Open the studio</a>
      """;

  private Browser() {}

  /** Tells whether there was a desktop to ask. */
  public static boolean open(URI address) {
    List<String> command = new ArrayList<>(opener(System.getProperty("os.name"), System.getenv()));
    if (command.isEmpty()) {
      return false;
    }
    try {
      command.add(forwardingPage(address).toUri().toString());
      new ProcessBuilder(command)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
      return true;
    } catch (IOException noSuchProgram) {
      return false;
    }
  }

  /**
   * A file that only this user can read, and that leads to the address. Every user can read a
   * command line, so the address with its token must not be on one. Jupyter does the same.
   */
  private static Path forwardingPage(URI address) throws IOException {
    // A browser that is a snap, as on Ubuntu, sees the home folder but not the temporary one.
    Path home = Path.of(System.getProperty("user.home"));
    boolean snaps = Files.isDirectory(home.resolve("snap")) && Files.isWritable(home);
    Path folder = snaps ? home : Path.of(System.getProperty("java.io.tmpdir"));
    Path page = Files.createTempFile(folder, "mandelreel-studio-", ".html");
    page.toFile().deleteOnExit();
    return Files.writeString(page, FORWARDING_PAGE.formatted(address));
  }

  /** The command that takes an address; empty where there is no desktop. */
  static List<String> opener(String system, Map<String, String> environment) {
    String chosen = environment.getOrDefault("BROWSER", "");
    if (!chosen.isEmpty()) {
      return chosen.equals("none") ? List.of() : List.of(chosen);
    }
    if (system.startsWith("Windows")) {
      return List.of("rundll32", "url.dll,FileProtocolHandler");
    }
    if (system.startsWith("Mac")) {
      return List.of("open");
    }
    boolean desktop =
        environment.containsKey("DISPLAY") || environment.containsKey("WAYLAND_DISPLAY");
    return desktop ? List.of("xdg-open") : List.of();
  }
}
