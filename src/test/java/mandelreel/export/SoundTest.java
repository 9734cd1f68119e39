package mandelreel.export;

import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mandelreel.BadInputException;
import mandelreel.export.container.Join;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.testing.Chromium;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Fuzz;
import mandelreel.testing.Renders;
import mandelreel.video.FrameRate;
import mandelreel.video.sound.Sound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.chrome.ChromeDriver;

/** The sound is a beep at the middle of every second, which ffmpeg makes and finds again. */
class SoundTest {
  private static final int RATE = 8000;
  private static final double VIDEO_SECONDS = 16;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "song.m4a, 44100, aac",
    "song.m4a, 48000, aac",
    "song.mp3, 44100, mp3",
    "song.mp3, 22050, mp3",
    "song.wav, 96000, aac",
    "song.flac, 44100, aac"
  })
  void isCutToTheVideoAndInSync(String name, int rate, String codec) throws IOException {
    Path video = folder.resolve("v.mp4");
    render(presetWith(beeps(name, rate, 20)), video);

    assertThat(Ffmpeg.probe(video, "stream=codec_name")).containsExactly("h264", codec);
    assertThat(Ffmpeg.probe(video, "stream=duration:format=duration"))
        .hasSize(3)
        .allSatisfy(
            text -> assertThat(Double.parseDouble(text)).isCloseTo(VIDEO_SECONDS, within(0.001)));
    assertBeeps(video, 0.5, 16);
    assertThat(Ffmpeg.decode(video, "gray")).hasSize(48 * 32 * Renders.FRAMES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"range.mp4", "range.mov", "range.mkv", "range.webm"})
  void rangeTakesItsOwnStretch(String name) throws IOException {
    Path video = folder.resolve(name);
    render(presetWith(beeps("song.m4a", 48000, 20)), video, "--from", "3.333", "--to", "7");

    assertBeeps(video, 0.5 - 1.0 / 3, 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"song.m4a", "song.mp3"})
  void chromiumPlaysIt(String name) throws IOException {
    render(presetWith(beeps(name, 44100, 3)), folder.resolve("v.mp4"), "--to", "1");
    Path page = Files.writeString(folder.resolve("p.html"), "<video muted src=v.mp4></video>");
    String play =
        """
        const video = document.querySelector('video');
        await Promise.all([new Promise(done => video.onended = done), video.play()]);
        return video.duration + ' ' + (video.webkitAudioDecodedByteCount > 1000);
        """;
    ChromeDriver browser = Chromium.start("--allow-file-access-from-files");
    try {
      browser.get(page.toUri().toString());
      assertThat(browser.executeScript(play)).isEqualTo("1 true");
    } finally {
      browser.quit();
    }
  }

  @Test
  void mp3IsCopiedWithAWarningAndItsRemedy() throws IOException {
    Path preset = presetWith(beeps("song.mp3", 44100, 1));
    assertThat(run("render", preset, "-o", folder.resolve("a.mp4"), "--to", "1").succeeded().err())
        .contains("warning: " + preset + ":1:", "Safari", ".m4a");

    presetWith(beeps("song.m4a", 44100, 1));
    assertThat(run("render", preset, "-o", folder.resolve("b.mp4"), "--to", "1").succeeded().err())
        .doesNotContain("Safari");
  }

  @Test
  void mp3WithoutALameHeaderIsAsLateAsTheManualSays() throws IOException {
    Path bare = folder.resolve("bare.mp3");
    Ffmpeg.run("ffmpeg", "-v error -i", beeps("song.wav", 44100, 2), "-write_xing 0 " + bare);
    Path video = folder.resolve("v.mp4");
    render(presetWith(bare), video, "--to", "2");

    assertBeeps(video, 0.525, 2);
  }

  @ParameterizedTest
  @CsvSource({"v.mp4, h265", "v.mkv, h264", "v.webm, vp9"})
  void staysInSyncWithAVideoThatFfmpegJoinsFromSegments(String name, String codec)
      throws IOException {
    Path video = folder.resolve(name);
    render(presetWith(beeps("song.m4a", 48000, 20)), video, "--codec", codec, "--set=size=64x64");

    assertBeeps(video, 0.5, 16);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v.mp4", "v.mkv"})
  void mixingDownIsMentioned(String name) throws IOException {
    Path sound = folder.resolve("six.flac");
    Ffmpeg.run("ffmpeg", "-v error -f lavfi -i anullsrc=cl=5.1 -t 2", sound, "");

    assertThat(
            Renders.run("render", presetWith(sound), "--to", 2, "-o", folder.resolve(name))
                .succeeded()
                .err())
        .contains("6 channels", "stereo");
  }

  @Test
  void aSoundThatWouldFillTheFileIsConverted() throws IOException {
    Path sound = folder.resolve("rich.mp3");
    Ffmpeg.run("ffmpeg", "-v error -f lavfi -i sine -t 16 -b:a 320k", sound, "");
    Path video = folder.resolve("v.mp4");

    assertThat(render(presetWith(sound), video, "--set=filesize=500kB").length).isLessThan(500_000);
    assertThat(Ffmpeg.probe(video, "stream=codec_name")).containsExactly("h264", "aac");
  }

  @Test
  void shortSoundLeavesSilence() throws IOException {
    Path video = folder.resolve("v.mp4");
    render(presetWith(beeps("song.mp3", 44100, 3)), video);

    assertBeeps(video, 0.5, 3);
    assertThat(Ffmpeg.probe(video, "format=duration")).containsExactly("16.000000");
  }

  @ParameterizedTest
  @CsvSource({"song.m4a, 20", "song.mp3, 20", "song.aac, 20", "song.m4a, 7", "song.ogg, 20"})
  void joinedPartsEqualOneRunWithoutTheSoundFile(String name, int seconds) throws IOException {
    Path sound = beeps(name, 44100, seconds);
    Path preset = presetWith(sound);
    byte[] whole = render(preset, folder.resolve("whole.mp4"));
    List<Path> parts = parts(preset);
    Files.delete(sound);

    Path joined = folder.resolve("joined.mp4");
    run("join", parts.get(2), parts.get(0), parts.get(1), "-o", joined).succeeded();

    assertThat(joined).hasBinaryContent(whole);
  }

  @Test
  void partWithAnotherSoundIsRefusedByName() throws IOException {
    Path preset = presetWith(beeps("song.m4a", 44100, 20));
    List<Path> parts = parts(preset);
    beeps("song.m4a", 48000, 20);
    render(preset, parts.get(1), "--part", "2/3");

    assertThat(run("join", parts, "-o", folder.resolve("j.mp4")).refusal())
        .contains(parts.get(1).toString(), "its sound differs");
  }

  @Test
  void newSoundRedoesNoFrame() throws IOException {
    Path video = folder.resolve("v.mp4");
    render(Renders.tiny(folder), video);
    Path preset = presetWith(beeps("song.mp3", 44100, 20));

    assertThat(run("render", preset, "-o", video).succeeded().out()).contains("Reused 8 of 8");
    assertThat(video).hasBinaryContent(render(preset, folder.resolve("fresh.mp4")));
    assertThat(run("render", preset, "-o", video).succeeded().out()).contains("Reused 8 of 8");
  }

  @Test
  void videoDoesNotTellWhereTheSoundWas() throws IOException {
    Path sound = beeps("song.m4a", 44100, 2);
    Path video = folder.resolve("v.mp4");
    byte[] bytes = render(Renders.tiny(folder), video, "--set", "audio=" + sound);

    assertThat(new String(bytes, StandardCharsets.UTF_8)).doesNotContain(folder.toString());
    assertThat(EmbeddedPreset.read(video)).contains("# audio = song.m4a");
  }

  @Test
  void missingOrUnfitFileIsRefusedWithItsLineBeforeRendering() throws IOException {
    Path preset = presetWith(folder.resolve("song.mp3"));
    Path video = folder.resolve("v.mp4");
    assertThat(run("plan", preset).refusal()).contains(preset + ":1:", "song.mp3", "missing");

    Files.writeString(folder.resolve("song.mp3"), "These are the words, not the tune.");
    assertThat(run("render", preset, "-o", video).refusal())
        .contains(preset + ":1:", "neither AAC nor MP3");
    assertThat(Renders.names(folder)).containsExactly("song.mp3", "sound.properties");
  }

  @Test
  void onlyOtherFormatsNeedFfmpeg() throws Exception {
    for (String name : List.of("song.m4a", "song.wav")) {
      ProcessBuilder builder =
          Renders.process(folder, "render", presetWith(beeps(name, 44100, 2)), "-o", name + ".mp4");
      builder.environment().put("PATH", "");
      Renders.Result result = Renders.finish(builder);
      if (name.endsWith("wav")) {
        assertThat(result.refusal()).contains(":1:", "needs ffmpeg");
      } else {
        result.succeeded();
        assertBeeps(folder.resolve(name + ".mp4"), 0.5, 2);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"song.m4a", "song.mp3", "song.aac"})
  void damagedFileIsReadOrRefused(String name) throws IOException {
    Path file = beeps(name, 22050, 1);
    byte[] sound = Files.readAllBytes(file);
    Fuzz.run(
        1500,
        random -> {
          Files.write(file, Fuzz.damage(sound, random));
          try {
            Sound read = Sound.read(file).during(1, 20, new FrameRate(30, 1));
            assertThat(IntStream.range(0, read.count()).map(read::duration).sum())
                .isEqualTo(read.end());
            return true;
          } catch (BadInputException e) {
            return false;
          }
        });
  }

  @Test
  void damagedPartIsRefusedOrDoesNoHarm() throws IOException {
    List<Path> parts = parts(presetWith(beeps("song.m4a", 8000, 20)));
    Path joined = folder.resolve("joined.mp4");
    Join.write(parts, false, joined);
    byte[] whole = Files.readAllBytes(joined);
    byte[] good = Files.readAllBytes(parts.get(0));
    Fuzz.run(
        300,
        random -> {
          Files.write(parts.get(0), Fuzz.damage(good, random));
          try {
            Join.write(parts, false, joined);
            return true;
          } catch (BadInputException e) {
            assertThat(e).hasMessageContaining(parts.get(0).toString());
            return false;
          } finally {
            assertThat(joined).hasBinaryContent(whole);
          }
        });
  }

  private List<Path> parts(Path preset) throws IOException {
    List<Path> parts = new ArrayList<>();
    for (int part = 1; part <= 3; part++) {
      parts.add(folder.resolve("part" + part + ".mp4"));
      render(preset, parts.get(part - 1), "--part", part + "/3");
    }
    return parts;
  }

  private Path presetWith(Path sound) throws IOException {
    String text = "audio = " + sound.getFileName() + "\n" + Renders.TINY;
    return Files.writeString(folder.resolve("sound.properties"), text);
  }

  private Path beeps(String name, int rate, int seconds) {
    return Ffmpeg.beeps(folder.resolve(name), rate, seconds);
  }

  /** Times count from the first frame. */
  private static void assertBeeps(Path video, double first, int count) {
    String options = "-map 0:a -af aresample=" + RATE + ":first_pts=0:min_hard_comp=0 -f s16le -";
    ShortBuffer samples =
        ByteBuffer.wrap(Ffmpeg.run("ffmpeg", "-v warning -copyts -i", video, options))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asShortBuffer();
    double firstFrame = Double.parseDouble(Ffmpeg.probe(video, "stream=start_time").get(0));
    List<Double> starts = new ArrayList<>();
    for (int i = 0; i < samples.limit(); i++) {
      if (Math.abs(samples.get(i)) > 8000) {
        starts.add((double) i / RATE - firstFrame);
        i += RATE / 2;
      }
    }
    assertThat(starts).hasSize(count);
    // In WebM, ffmpeg is off by Opus's lead-in of 6.5 ms.
    double tolerance = video.toString().endsWith(".webm") ? 0.008 : 0.002;
    for (int i = 0; i < count; i++) {
      assertThat(starts.get(i)).isCloseTo(first + i, within(tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({"song.m4a, v.mp4", "song.wav, v.mp4", "song.wav, v.mkv"})
  void theVideoMayStartWithinTheSound(String sound, String name) throws IOException {
    Path video = folder.resolve(name);
    render(presetWith(beeps(sound, 48000, 10)), video, "--set", "audio.start=2.25");
    assertBeeps(video, 0.25, 8);
  }
}
