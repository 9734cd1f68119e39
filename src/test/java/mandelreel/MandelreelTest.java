package mandelreel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MandelreelTest {
  @TempDir Path folder;

  @Test
  void rendersTheSameFileAsTheCommandLine() throws IOException {
    Path preset = Renders.tiny(folder);
    Mandelreel reel = Mandelreel.load(preset).withThreads(3);
    reel.render(folder.resolve("api.mp4"));

    assertThat(reel.frameCount()).isEqualTo(Renders.FRAMES);
    assertThat(folder.resolve("api.mp4"))
        .hasBinaryContent(Renders.render(preset, folder.resolve("command.mp4")));
  }

  @Test
  void previewsAShippedPresetWithOverrides() {
    Mandelreel reel = Mandelreel.load("gray", "size=40x40");
    BufferedImage last = reel.preview(reel.frameCount() - 1);

    assertThat(last.getRGB(20, 20)).isEqualTo(0xfff0f0f0);
    assertThat(last.getRGB(0, 0)).isEqualTo(0xff080808);
  }

  @Test
  void reportsEveryProblemAtOnce() {
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> Mandelreel.load("classic", "fps=0", "zom=2"))
        .satisfies(refusal -> assertThat(refusal.problems()).hasSize(2));
  }
}
