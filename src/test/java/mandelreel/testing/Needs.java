package mandelreel.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.image.Typeface;

/** Skips a test whose outside program is absent, or fails it when {@code CI=true}. */
public final class Needs {
  private Needs() {}

  /** The program's place on the PATH. */
  public static Path program(String name) {
    Optional<Path> found =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .flatMap(folder -> Stream.of(Path.of(folder, name), Path.of(folder, name + ".exe")))
            .filter(Files::isExecutable)
            .findFirst();
    that(found.isPresent(), name + " is not on the PATH");
    return found.orElseThrow();
  }

  public static void fonts() {
    try {
      Typeface.check("Text");
    } catch (BadInputException e) {
      that(false, "text " + e.getMessage());
    }
  }

  public static void that(boolean present, String reasonIfNot) {
    if ("true".equals(System.getenv("CI"))) {
      assertTrue(present, reasonIfNot);
    }
    assumeTrue(present, reasonIfNot);
  }
}
