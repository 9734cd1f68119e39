package mandelreel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mandelreel.testing.Renders;
import mandelreel.testing.Watcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
  private static final String PLACE = "size=64x36\nre=-0.7463\nim=0.1102\nzoom=200\n";

  @TempDir Path folder;

  @Test
  void followsEveryKindOfSaveAndKeepsTheLastGoodPicture() throws Exception {
    Path preset = Files.writeString(folder.resolve("a.properties"), PLACE + "palette=own.map\n");
    Path palette = Files.writeString(folder.resolve("own.map"), "0 0 0\n255 0 0\n");
    Path picture = folder.resolve("a.png");
    try (Watcher watcher =
        new Watcher(Renders.process(folder, "preview", preset, "--watch", "-o", picture))) {
      assertThat(watcher.await("Wrote")).doesNotContain("without iterating");

      Files.writeString(palette, "0 0 0\n0 255 0\n");
      assertThat(watcher.await("Wrote")).contains("without iterating");
      byte[] green = preview(preset);
      assertThat(picture).hasBinaryContent(green);

      Files.writeString(preset, PLACE + "phase.add = 2 * (");
      watcher.await("a.properties:5");
      assertThat(picture).hasBinaryContent(green);

      Files.delete(preset);
      Files.move(
          Files.writeString(folder.resolve("a.tmp"), PLACE + "palette=ocean\ndensity=2\n"), preset);
      assertThat(watcher.await("Wrote")).contains("without iterating");
      assertThat(picture).hasBinaryContent(preview(preset));

      Files.writeString(preset, PLACE.replace("200", "300"));
      assertThat(watcher.await("Wrote")).doesNotContain("without iterating");
      assertThat(picture).hasBinaryContent(preview(preset));
    }
  }

  private byte[] preview(Path preset) throws IOException {
    Path picture = folder.resolve("once.png");
    Renders.run("preview", preset, "-o", picture).succeeded();
    return Files.readAllBytes(picture);
  }
}
