package mandelreel.export;

import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.film.Film;
import mandelreel.preset.Presets;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Films;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code fade}, {@code reverse}, {@code loop} and {@code duration = audio}. */
class FinishingTest {
  private static final String DIVE =
      "size=48x32; fps=10; antialias=1; iterations=60; sensitivity=40; re=-0.75; im=0.12; k1.zoom=0.5; k2.zoom=4";

  @TempDir Path folder;

  private Path preset(String lines) throws IOException {
    return Files.writeString(folder.resolve("dive.properties"), Films.text(lines + ";" + DIVE));
  }

  @Test
  void reversedFramesAreTheFramesBackwards() {
    String alone = DIVE + "; duration=2; reuse=false; shutter=180; k1.hold=0.5";
    assertThat(Films.render(Films.of(alone, "reverse=true"), 0, 7, 16, 19))
        .isEqualTo(Films.render(Films.of(alone), 19, 12, 3, 0));
  }

  @Test
  void aReversedDiveWarnsAndPreviewsAlongItsPath() throws IOException {
    Path forwards = folder.resolve("a.png");
    Path backwards = folder.resolve("b.png");
    run("preview", preset(""), "-o", forwards).succeeded();
    run("preview", preset("reverse=true"), "-o", backwards).succeeded();
    assertThat(Ffmpeg.decode(backwards)).isEqualTo(Ffmpeg.decode(forwards));

    String blank = "k3.re=-0.1; k3.zoom=1e3; k4.zoom=1e9";
    String warnings = run("plan", preset("reverse=false;" + blank)).succeeded().err();
    assertThat(warnings).contains("warning");
    assertThat(run("plan", preset("reverse=true;" + blank)).succeeded().err()).isEqualTo(warnings);
  }

  @Test
  void aLoopTakesItsLastStepIntoTheFirstFrame() {
    Film film =
        Films.of("fps=10; duration=2; ease=linear; loop=true; k1.rotation=0; k2.rotation=360");
    assertThat(film.frames()).isEqualTo(20);
    for (int frame = 0; frame < 20; frame++) {
      assertThat(film.position(frame).progress()).isCloseTo(frame / 20.0, within(1e-12));
    }
  }

  @Test
  void aFadeRunsFromBlackAndBackToIt() {
    int[][] plain = Films.render(Films.of(DIVE, "duration=4"), 5, 10, 34);
    int[][] faded = Films.render(Films.of(DIVE, "duration=4", "fade=1"), 5, 10, 34, 0, 39);
    assertThat(faded[3]).containsOnly(0);
    assertThat(faded[4]).containsOnly(0);
    assertThat(faded[1]).isEqualTo(plain[1]);
    for (int i = 0; i < plain[0].length; i++) {
      assertThat(Films.luma(faded[0][i])).isCloseTo(Films.luma(plain[0][i]) / 2, within(1.0));
      assertThat(Films.luma(faded[2][i])).isCloseTo(Films.luma(plain[2][i]) / 2, within(1.0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"v.mp4", "v.mkv"})
  void theSoundFadesWithTheWholeVideoAlsoInARange(String name) throws IOException {
    Ffmpeg.beeps(folder.resolve("song.m4a"), 48000, 9);
    Path video = folder.resolve(name);
    render(preset("audio=song.m4a; duration=6; fade=2"), video, "--from", "1");

    ShortBuffer samples =
        ByteBuffer.wrap(Ffmpeg.run("ffmpeg", "-v error -i", video, "-map 0:a -ar 8000 -f s16le -"))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asShortBuffer();
    // A beep lasts from 0.5 to 0.6 of its second.
    double[] expected = {0.8, 1, 1, 0.75, 0.25};
    for (int second = 0; second < expected.length; second++) {
      int peak =
          IntStream.range(8000 * second + 4000, 8000 * second + 4800)
              .map(samples::get)
              .max()
              .orElseThrow();
      assertThat(peak / (0.7 * 32768)).isCloseTo(expected[second], within(0.1));
    }
  }

  @Test
  void withoutFfmpegTheSoundIsKeptWithAWarningThatItDoesNotFade() throws Exception {
    Ffmpeg.beeps(folder.resolve("song.m4a"), 44100, 2);
    ProcessBuilder builder =
        Renders.process(
            folder, "render", preset("fade=1; audio=song.m4a; duration=audio"), "-o", "v.mp4");
    builder.environment().put("PATH", "");

    assertThat(Renders.finish(builder).succeeded().err())
        .contains("dive.properties:1:", "does not fade", "needs ffmpeg");
    assertThat(Ffmpeg.probe(folder.resolve("v.mp4"), "stream=codec_name")).contains("aac");
  }

  @ParameterizedTest
  @ValueSource(strings = {"song.m4a", "song.mp3", "song.flac"})
  void theVideoIsAsLongAsItsSoundAlsoByItsEmbeddedPreset(String name) throws IOException {
    Ffmpeg.beeps(folder.resolve(name), 44100, 3);
    Path video = folder.resolve("v.mp4");
    render(preset("duration=audio; audio=" + name), video);

    assertThat(Ffmpeg.decode(video, "gray")).hasSize(30 * 48 * 32);
    assertThat(
            Presets.parse(EmbeddedPreset.read(video), "p", List.of())
                .settings()
                .duration()
                .orElseThrow())
        .isCloseTo(3, within(0.03));
  }

  @Test
  void aDurationOfNoSoundIsRefusedWithItsLine() throws IOException {
    assertThat(run("plan", preset("duration=audio")).refusal())
        .contains("dive.properties:1:", "set audio");
    Files.writeString(folder.resolve("song.mp3"), "These are the words, not the tune.");
    assertThat(run("plan", preset("duration=audio; audio=song.mp3")).refusal())
        .contains("dive.properties:1:", "song.mp3");
  }
}
