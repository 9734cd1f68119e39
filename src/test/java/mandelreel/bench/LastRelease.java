package mandelreel.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mandelreel.testing.Words;

/** The jar that speeds are compared with. It is built from the repository's history, once. */
final class LastRelease {
  private static final String COMMIT = "eaf0c49";

  private LastRelease() {}

  static Path jar() throws IOException, InterruptedException {
    Path folder = Path.of("target", "last-release").toAbsolutePath();
    Path jar = folder.resolve("target").resolve("mandelreel.jar");
    if (!Files.exists(jar)) {
      Files.createDirectories(folder);
      run(Path.of("."), "git", "archive", "-o", folder.resolve("source.tar"), COMMIT);
      run(folder, "tar", "xf", "source.tar");
      run(folder, "mvn", "--batch-mode", "--quiet", "-Dmaven.test.skip=true", "package");
    }
    return jar;
  }

  private static void run(Path folder, Object... command) throws IOException, InterruptedException {
    if (new ProcessBuilder(Words.of(command))
            .directory(folder.toFile())
            .inheritIO()
            .start()
            .waitFor()
        != 0) {
      throw new IOException("failed: " + Words.of(command));
    }
  }
}
