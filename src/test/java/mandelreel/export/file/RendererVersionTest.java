package mandelreel.export.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RendererVersionTest {
  @TempDir Path folder;

  @Test
  void isTheSameForAJarAndItsClasses() throws IOException {
    Path jar = folder.resolve("m.jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      fill(zip.getPath("/"), "kernel", "command");
    }

    assertThat(RendererVersion.of(jar, "mandelreel/")).isEqualTo(version("kernel", "command"));
  }

  @Test
  void followsTheCodeThatDrawsButNotTheFrontEnds() throws IOException {
    assertThat(version("kernel", "command"))
        .isEqualTo(version("kernel", "new command"))
        .isNotEqualTo(version("new kernel", "command"));
  }

  private long version(String kernel, String command) throws IOException {
    fill(folder, kernel, command);
    return RendererVersion.of(folder, "mandelreel/");
  }

  private static void fill(Path root, String kernel, String command) throws IOException {
    Path code = root.resolve("mandelreel");
    Files.writeString(Files.createDirectories(code.resolve("escape")).resolve("K.class"), kernel);
    Files.writeString(Files.createDirectories(code.resolve("cli")).resolve("C.class"), command);
    Files.writeString(code.resolve("Top.class"), "top");
  }
}
