package mandelreel.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import mandelreel.preset.Presets;
import mandelreel.preset.Settings;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Films;
import mandelreel.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code bitrate} and {@code filesize}, on a dive that starts plain and ends dense. */
class CapsTest {
  private static final String DIVE =
      Films.SEA
          + "size=160x96; fps=15; duration=8; antialias=1; iterations=400; sensitivity=60; palette=dusk; k1.zoom=1; k2.zoom=3e3";

  @TempDir Path folder;

  private Path preset(String lines) throws IOException {
    return Files.writeString(folder.resolve("dive.properties"), Films.text(lines + ";" + DIVE));
  }

  @ParameterizedTest
  @CsvSource({
    "12, 10MB, 12e6, 1e7",
    "12M, 1.5GB, 12e6, 1.5e9",
    "800k, 800 kB, 8e5, 8e5",
    "12 Mbit/s, 10m, 12e6, 1e7",
    "2500kbps, 2TB, 2.5e6, 2e12"
  })
  void unitsArePowersOfTen(String bitrate, String filesize, double bits, double bytes) {
    Settings settings =
        Presets.parse("bitrate=" + bitrate + "\nfilesize=" + filesize, "p", List.of()).settings();
    assertThat(settings.bitrate()).hasValue(bits);
    assertThat(settings.filesize()).hasValue(bytes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "filesize=10",
        "filesize=10MiB",
        "bitrate=12MB",
        "bitrate=12000000",
        "bitrate=0",
        "bitrate=k"
      })
  void whatIsUnclearIsRefusedWithItsLine(String line) throws IOException {
    assertThat(run("plan", preset(line)).refusal()).contains("dive.properties:1:", "write ");
  }

  @ParameterizedTest
  @CsvSource({"bitrate, 1k", "filesize, 1kB"})
  void aCapThatCannotBeMetIsRefusedWithTheLeastThatCan(String key, String value)
      throws IOException {
    Path video = folder.resolve("v.mp4");
    Path preset = preset(key + "=" + value);
    String refusal = run("render", preset, "-o", video).refusal();
    assertThat(refusal).contains(preset + ":1:").isEqualTo(run("plan", preset).refusal());

    String least =
        Pattern.compile("the least is (\\S+),")
            .matcher(refusal)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    render(preset(key + "=" + least), video);
    assertThat(Ffmpeg.decode(video, "gray")).hasSize(120 * 160 * 96);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--encoder=jcodec", "--encoder=ffmpeg", "--codec=av1", "--codec=vp9"})
  void noTwoSecondsExceedTheBitrate(String encoder) throws IOException {
    Needs.program("ffmpeg");
    Path video = folder.resolve("v.mp4");
    render(preset("bitrate=100k"), video, encoder);

    List<String> sizes = Ffmpeg.probe(video, "packet=size");
    long most = 0;
    for (int i = 0; i + 30 <= sizes.size(); i++) {
      most = Math.max(most, sizes.subList(i, i + 30).stream().mapToLong(Long::parseLong).sum());
    }
    // ffmpeg encodes each segment without knowing its neighbours, so it must leave them a margin.
    assertThat(8 * most / 2).isBetween(encoder.endsWith("jcodec") ? 80_000L : 70_000L, 110_000L);
  }

  @Test
  void aFileWithItsSoundIsFilledButNoLargerAndItsPartsJoin() throws IOException {
    Ffmpeg.beeps(folder.resolve("song.m4a"), 22050, 9);
    Path preset = preset("audio=song.m4a; filesize=150kB");
    byte[] whole = render(preset, folder.resolve("whole.mp4"));
    assertThat(whole.length).isBetween(127_500, 150_000);

    Path first = folder.resolve("1.mp4");
    Path second = folder.resolve("2.mp4");
    render(preset, first, "--part", "1/2", "--threads", "1");
    render(preset, second, "--part", "2/2");
    run("join", first, second, "-o", folder.resolve("joined.mp4")).succeeded();
    assertThat(folder.resolve("joined.mp4")).hasBinaryContent(whole);
  }

  @Test
  void aNewCapRedoesTheSegmentsAndAnAmpleOneChangesNothing() throws IOException {
    Path video = folder.resolve("v.mp4");
    int free = render(preset(""), video).length;
    assertThat(render(preset("filesize=100kB"), video).length).isBetween(85_000, 100_000);
    assertThat(render(preset("filesize=1GB"), video).length).isBetween(free, free + 100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--encoder=jcodec", "--encoder=ffmpeg"})
  void aRangeKeepsToTheFilesize(String encoder) throws IOException {
    Needs.program("ffmpeg");
    Path video = folder.resolve("v.mp4");
    assertThat(render(preset("filesize=80kB"), video, "--from", "4.1", "--to", "6", encoder).length)
        .isBetween(60_000, 80_000);
  }

  @ParameterizedTest
  @CsvSource({"v.mkv, h264", "v.mp4, h265", "v.mp4, av1", "v.webm, vp9"})
  void ffmpegFillsAFileWithItsSoundAndGivesMoreToTheDenseHalf(String name, String codec)
      throws IOException {
    Ffmpeg.beeps(folder.resolve("song.wav"), 44100, 9);
    Path video = folder.resolve(name);
    Path preset = preset("audio=song.wav; filesize=110kB");

    assertThat(render(preset, video, "--codec", codec).length).isBetween(93_500, 110_000);

    assertThat(Ffmpeg.decode(video, "gray")).hasSize(120 * 160 * 96);
    String listing = "-v error -select_streams v -show_entries packet=size -of csv=p=0";
    long[] sizes =
        new String(Ffmpeg.run("ffprobe", listing, video, "-hide_banner"), US_ASCII)
            .lines()
            .filter(line -> !line.isEmpty())
            .mapToLong(line -> Long.parseLong(line.replace(",", "")))
            .toArray();
    assertThat(Arrays.stream(sizes, 60, 120).sum())
        .isGreaterThan(3 * Arrays.stream(sizes, 0, 60).sum() / 2);
  }

  @Test
  void planCountsTheSoundAsARenderDoes() throws IOException {
    Ffmpeg.beeps(folder.resolve("song.m4a"), 44100, 9);
    run("plan", preset("filesize=40kB")).succeeded();
    Path preset = preset("filesize=40kB; audio=song.m4a");
    assertThat(run("plan", preset).refusal())
        .isEqualTo(run("render", preset, "-o", folder.resolve("v.mp4")).refusal());
  }

  @Test
  void proresWarnsThatItHasNoCap() throws IOException {
    Needs.program("ffmpeg");
    assertThat(
            run("render", preset("bitrate=100k"), "--to", "0.2", "-o", folder.resolve("v.mov"))
                .succeeded()
                .err())
        .contains("warning: ", "dive.properties:1:", "prores");
  }

  @Test
  void planStaysWithinTheCaps() throws IOException {
    assertThat(run("plan", preset("filesize=30kB")).succeeded().out())
        .contains("a file of 30.0 kB");
    assertThat(run("plan", preset("bitrate=20k")).succeeded().out()).contains("a file of 20.0 kB");
  }
}
