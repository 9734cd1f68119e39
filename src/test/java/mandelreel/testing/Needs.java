package mandelreel.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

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
    String reason = name + " is not on the PATH";
    if ("true".equals(System.getenv("CI"))) {
      assertTrue(found.isPresent(), reason);
    }
    assumeTrue(found.isPresent(), reason);
    return found.orElseThrow();
  }
}
