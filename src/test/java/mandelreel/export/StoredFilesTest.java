package mandelreel.export;

import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mandelreel.testing.Ffmpeg;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that a release wrote open in every later one. The samples are never made anew: a new format
 * gets a folder of its own beside them.
 */
class StoredFilesTest {
  private static final Path STORED = Path.of("src", "test", "resources", "stored");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"1/still.png", "1/part-1.mp4"})
  void thePresetComesBack(String name) throws IOException {
    Path file = STORED.resolve(name);
    String made = Files.readString(file.resolveSibling("made.properties"));

    assertThat(run("import", file).succeeded().out())
        .isEqualTo(made.replace("audio = ", "# audio = "));
    run("plan", file, "--csv").succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = "1")
  void partsAreJoinedWithEveryFrameAndTheirSound(String version) throws IOException {
    Path[] parts = {
      STORED.resolve(version + "/part-1.mp4"), STORED.resolve(version + "/part-2.mp4")
    };
    Path joined = folder.resolve("joined.mp4");

    run("join", parts, "-o", joined).succeeded();

    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    frames.write(Ffmpeg.decode(parts[0]));
    frames.write(Ffmpeg.decode(parts[1]));
    assertThat(Ffmpeg.decode(joined)).isEqualTo(frames.toByteArray());
    assertThat(Ffmpeg.probe(joined, "stream=duration")).containsExactly("4.000000", "4.000000");
  }
}
