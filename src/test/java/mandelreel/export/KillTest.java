package mandelreel.export;

import static mandelreel.testing.Renders.await;
import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.run;
import static mandelreel.testing.Renders.segmentsBeside;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KillTest {
  private static final int KILLS = 4;

  @TempDir Path folder;

  @Test
  void aRenderThatIsKilledAgainAndAgainEndsWithTheBytesOfAnUnbrokenOne() throws Exception {
    Path preset = folder.resolve("long.properties");
    Files.writeString(preset, Renders.TINY.replace("time = 16", "time = 400"));
    Path video = folder.resolve("v.mp4");
    byte[] good = render(Renders.tiny(folder), video, "--set", "palette=gray");
    Random random = new Random(6);
    for (int kill = 0; kill < KILLS; kill++) {
      long wanted = segmentsBeside(video) + 1 + random.nextInt(10);
      Process process =
          Renders.process(folder, "render", preset, "-o", video, "--threads", 3)
              .redirectError(Redirect.DISCARD)
              .start();
      try {
        await(process, () -> segmentsBeside(video) >= wanted);
        Thread.sleep(random.nextInt(10));
        if (kill == 0) {
          process.destroy(); // as Ctrl-C does, this lets the JVM shut down
          process.waitFor();
        }
      } finally {
        process.destroyForcibly().waitFor();
      }
      assertThat(video).hasBinaryContent(good);
    }
    long kept = segmentsBeside(video);

    assertThat(run("render", preset, "-o", video).succeeded().out())
        .contains("Reused " + kept + " of 200 segments");
    assertThat(video).hasBinaryContent(render(preset, folder.resolve("fresh.mp4")));
    assertThat(Renders.names(folder))
        .containsExactly("fresh.mp4", "long.properties", "tiny.properties", "v.mp4");
  }
}
