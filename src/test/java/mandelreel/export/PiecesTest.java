package mandelreel.export;

import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Part;
import mandelreel.export.schedule.Progress;
import mandelreel.export.segment.Reuse;
import mandelreel.preset.Presets;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Films;
import mandelreel.testing.Needs;
import mandelreel.testing.Renders;
import mandelreel.video.ffmpeg.Codec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What ffmpeg encodes carries on after an interruption. */
class PiecesTest {
  private static final int FRAMES = 91;
  private static final int PIXELS = 64 * 64;

  /** Three pieces of 28, 28 and 35 frames, whose gray changes by a few levels with each. */
  private static final String GRAYS =
      "size=64x64; fps=7000/1001; duration=13; fade=6.5; quality=draft; title=Grays; antialias=1; iterations=9; sensitivity=9; re=0; k1.zoom=10; k2.zoom=11; interior=white";

  @TempDir Path folder;
  private Path preset;

  @BeforeEach
  void writePreset() throws IOException {
    Needs.program("ffmpeg");
    preset = Files.writeString(folder.resolve("p.properties"), Films.text(GRAYS));
  }

  private void interrupt(Path video, Codec codec) {
    Thread caller = Thread.currentThread();
    Progress progress =
        (unit, done, total) -> {
          if (done == 60) {
            caller.interrupt();
          }
        };
    try (Job job = new Job(Presets.load(preset, List.of()), 1, progress)) {
      Encoding encoding = new Encoding(Encoding.Encoder.FFMPEG, codec);
      assertThatThrownBy(
              () ->
                  Videos.render(
                      job, new FrameRange(0, FRAMES), Part.WHOLE, encoding, Reuse.MATCHING, video))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @ParameterizedTest
  @CsvSource({"v.mp4, H265", "v.mkv, H264", "v.mp4, AV1", "v.webm, VP9", "v.mov, PRORES"})
  void theResultHasEveryFrameOnceAndOnTime(String name, Codec codec) throws IOException {
    Path video = folder.resolve(name);
    interrupt(video, codec);

    assertThat(run("render", preset, "-o", video, "--codec", codec).succeeded().err())
        .contains("Carried on with 56 of 91");

    byte[] rgb = Ffmpeg.decode(video);
    List<String> times = Ffmpeg.probe(video, "frame=best_effort_timestamp_time");
    assertThat(rgb).hasSize(3 * PIXELS * FRAMES);
    for (int frame = 0; frame < FRAMES; frame++) {
      double gray = 255 * Math.min(frame, FRAMES - 1 - frame) * 1.001 / 7 / 6.5;
      assertThat((double) (rgb[3 * PIXELS * frame + 3 * PIXELS / 2 + 97] & 255))
          .isCloseTo(gray, within(4.0));
      assertThat(Double.parseDouble(times.get(frame))).isCloseTo(frame * 1.001 / 7, within(0.001));
    }
    assertThat(Ffmpeg.probe(video, "stream=color_range,color_space:format_tags=title"))
        .containsExactly("tv", "bt709", "Grays");
    assertThat(Renders.names(folder)).containsExactly("p.properties", name);
  }

  @Test
  void piecesUnderACapAreCarriedOnFromButNotUnderAnother() throws IOException {
    Files.writeString(preset, Films.text("filesize=1MB; bitrate=200k;" + GRAYS));
    Path video = folder.resolve("v.webm");
    interrupt(video, Codec.VP9);
    assertThat(run("render", preset, "-o", video).succeeded().err())
        .contains("Carried on with 56 of 91");
    assertThat(Ffmpeg.decode(video)).hasSize(3 * PIXELS * FRAMES);
    assertThat(Ffmpeg.probe(video, "stream=color_range,color_space:format_tags=title"))
        .containsExactly("tv", "bt709", "Grays");

    interrupt(video, Codec.VP9);
    assertThat(run("render", preset, "-o", video, "--set=filesize=2MB").succeeded().err())
        .doesNotContain("Carried on");
    assertThat(Renders.names(folder)).containsExactly("p.properties", "v.webm");
  }

  @Test
  void aDamagedPieceIsEncodedAgain() throws IOException {
    Path video = folder.resolve("v.mov");
    interrupt(video, Codec.PRORES);
    Path work = Renders.workFolder(video);
    String second =
        Renders.names(work).stream()
            .filter(name -> name.startsWith("piece-28-"))
            .findFirst()
            .orElseThrow();
    Renders.alter(work.resolve(second), 2000);

    assertThat(run("render", preset, "-o", video).succeeded().err())
        .contains("Carried on with 28 of 91");
    assertThat(video).hasBinaryContent(render(preset, folder.resolve("single.mov")));
  }

  @ParameterizedTest
  @CsvSource({"--set=interior=red, do not fit", "--set=quality=good, do not fit", "--fresh, ''"})
  void otherPiecesAreNotTaken(String option, String notice) throws IOException {
    Path video = folder.resolve("v.mov");
    interrupt(video, Codec.PRORES);

    assertThat(run("render", preset, "-o", video, option).succeeded().err())
        .contains(notice)
        .doesNotContain("Carried on");
    assertThat(Renders.names(folder)).containsExactly("p.properties", "v.mov");
  }
}
