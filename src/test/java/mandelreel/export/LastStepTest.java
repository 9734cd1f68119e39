package mandelreel.export;

import static mandelreel.testing.Renders.names;
import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.workFolder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Needs;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Failures once the frames are rendered. A folder that is not empty stands in for a file that a
 * player has open on Windows: it can be neither replaced nor deleted.
 */
class LastStepTest {
  @TempDir Path folder;
  private Path preset;

  @BeforeEach
  void writePreset() throws IOException {
    preset = Renders.tiny(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp4", "y4m", "mov"})
  void aVideoThatCannotTakeItsNameIsKeptUnderAnother(String extension) throws IOException {
    if (extension.equals("mov")) {
      Needs.program("ffmpeg");
    }
    Path video = folder.resolve("r." + extension);
    Path taken = Files.writeString(folder.resolve("r-new." + extension), "mine");
    Path kept = folder.resolve("r-new-2." + extension);

    assertThatThrownBy(() -> Renders.renderUntil(preset, 20, video, 1, () -> block(video)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("cannot be replaced")
        .hasMessageEndingWith(kept.getFileName().toString());
    assertThat(kept).hasBinaryContent(render(preset, folder.resolve("good." + extension)));
    assertThat(taken).hasContent("mine");
  }

  @Test
  void aFileThatCannotBeMovedAnywhereStaysInTheWorkFolder() {
    // No spare name is short enough, since a name has at most 255 bytes.
    Path video = folder.resolve("r".repeat(246) + ".y4m");

    assertThatThrownBy(
            () ->
                WorkFolder.use(
                    video,
                    work -> {
                      Path finished = Files.writeString(work.temporary(), "video");
                      throw OutputFile.keep(finished, video, "far-too-long", "failed");
                    }))
        .hasMessageContaining(".work");
    assertThat(workFolder(video).resolve(names(workFolder(video)).get(0))).hasContent("video");
  }

  @Test
  void whenTheSoundCannotBeAddedEverySegmentIsKept() throws IOException {
    Ffmpeg.beeps(folder.resolve("song.wav"), 44100, 2);
    Files.writeString(preset, Renders.TINY + "audio = song.wav\n");
    Path video = folder.resolve("r.mkv");
    Runnable loseTheSound =
        () -> {
          List<String> names = names(workFolder(video));
          names.stream()
              .filter(name -> names.contains(name + "-log") && !names.contains(name + "-tags"))
              .forEach(
                  name -> assertThat(workFolder(video).resolve(name).toFile().delete()).isTrue());
        };

    assertThatThrownBy(() -> Renders.renderUntil(preset, 20, video, 1, loseTheSound))
        .isInstanceOf(IOException.class);
    assertThat(video).doesNotExist();
    assertThat(Renders.run("render", preset, "-o", video).succeeded().out())
        .contains("Reused 8 of 8");
  }

  @Test
  void aWatchFileThatCannotBeDeletedEndsOnlyTheWatching() throws IOException {
    Path video = folder.resolve("r.mp4");
    block(workFolder(video).resolve("watch.mp4"));

    assertThat(Renders.run("render", preset, "-o", video).succeeded().err())
        .contains("goes on without")
        .doesNotContain("Watch it grow");
    assertThat(video).hasBinaryContent(render(preset, folder.resolve("good.mp4")));
  }

  @Test
  void soDoesOneThatCannotBeWritten() throws IOException {
    Path video = folder.resolve("r.mp4");
    Renders.renderUntil(preset, 1, video, 1, () -> block(workFolder(video).resolve("watch.mp4")));

    assertThat(video).hasBinaryContent(render(preset, folder.resolve("good.mp4")));
  }

  private static void block(Path file) {
    assertThat(file.resolve("x").toFile().mkdirs()).isTrue();
  }
}
