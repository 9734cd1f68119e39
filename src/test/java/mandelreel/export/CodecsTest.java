package mandelreel.export;

import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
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
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ffmpeg's codecs carry on, are split and joined, and reuse segments, as the built-in one does. */
class CodecsTest {
  private static final int FRAMES = 91;
  private static final int PIXELS = 64 * 64;

  /** Seven segments of up to 14 frames, whose gray changes by a few levels with each frame. */
  private static final String GRAYS =
      "size=64x64; fps=7000/1001; duration=13; fade=6.5; quality=draft; title=Grays; antialias=1; iterations=9; sensitivity=9; re=0; k1.zoom=10; k2.zoom=11; interior=white";

  /** Four segments, since each starts an ffmpeg. */
  private static final String SHORT =
      Films.text(
          "size=64x64; fps=4; duration=8; quality=draft; antialias=1; iterations=60; sensitivity=40; re=-0.75; im=0.12; zoom=8; palette=dusk");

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

    assertThat(run("render", preset, "-o", video, "--codec", codec).succeeded().out())
        .contains("Reused 4 of 7");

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
  void segmentsUnderACapAreCarriedOnFromButNotUnderAnother() throws IOException {
    Files.writeString(preset, Films.text("filesize=1MB; bitrate=200k;" + GRAYS));
    Path video = folder.resolve("v.webm");
    interrupt(video, Codec.VP9);
    assertThat(run("render", preset, "-o", video).succeeded().out()).contains("Reused 4 of 7");
    assertThat(Ffmpeg.decode(video)).hasSize(3 * PIXELS * FRAMES);
    assertThat(Ffmpeg.probe(video, "stream=color_range,color_space:format_tags=title"))
        .containsExactly("tv", "bt709", "Grays");

    Files.delete(video);
    interrupt(video, Codec.VP9);
    assertThat(run("render", preset, "-o", video, "--set=filesize=2MB").succeeded().out())
        .doesNotContain("Reused");
    assertThat(Renders.names(folder)).containsExactly("p.properties", "v.webm");
  }

  @Test
  void aDamagedSegmentIsEncodedAgain() throws IOException {
    Path video = folder.resolve("v.mov");
    interrupt(video, Codec.PRORES);
    Path second = Renders.workFolder(video).resolve("segment-14.mp4");
    Renders.alter(second, Renders.inFirstFrame(second));

    assertThat(run("render", preset, "-o", video).succeeded().out()).contains("Reused 3 of 7");
    assertThat(video).hasBinaryContent(render(preset, folder.resolve("single.mov")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--set=interior=red", "--set=quality=good", "--fresh"})
  void otherSegmentsAreNotTaken(String option) throws IOException {
    Path video = folder.resolve("v.mov");
    interrupt(video, Codec.PRORES);

    assertThat(run("render", preset, "-o", video, option).succeeded().out())
        .doesNotContain("Reused");
    assertThat(video).hasBinaryContent(render(preset, folder.resolve("single.mov"), option));
  }

  @Test
  void segmentsOfAnotherCodecAreSetAside() throws IOException {
    Path video = folder.resolve("v.mp4");
    interrupt(video, Codec.H265);

    assertThat(run("render", preset, "-o", video).succeeded().err())
        .contains("Set aside", "another encoder");
    assertThat(Renders.names(Renders.workFolder(video))).contains("set-aside-0-1.mp4");
  }

  @ParameterizedTest
  @CsvSource({"mp4, h265", "mkv, h264", "mp4, av1", "webm, vp9", "mov, prores"})
  void partsJoinIntoTheUnbrokenVideoAndAnEditRedoesOnlyItsSegments(String kind, String name)
      throws IOException {
    Ffmpeg.beeps(folder.resolve("song.wav"), 48000, 9);
    Files.writeString(preset, SHORT + "audio = song.wav\n");
    String codec = "--codec=" + name;
    Path video = folder.resolve("v." + kind);
    Path[] parts = {folder.resolve("2." + kind), folder.resolve("1." + kind)};
    Path joined = folder.resolve("joined." + kind);
    byte[] whole = render(preset, video, codec, "--threads=4");
    render(preset, parts[0], codec, "--part=2/2", "--threads=1");
    render(preset, parts[1], codec, "--part=1/2");
    run("join", parts, "-o", joined).succeeded();
    assertThat(joined).hasBinaryContent(whole);

    String[] edit = {"--set=cue.1.time=6.5", "--set=cue.1.palette=ocean"};
    assertThat(run("render", preset, "-o", video, codec, edit).succeeded().out())
        .containsPattern("Reused [23] of 4");
    assertThat(video).hasBinaryContent(render(preset, joined, codec, edit, "--fresh"));
  }

  @Test
  void partsWhoseStreamsDoNotFitAreRefusedByCause() throws IOException {
    Path[] parts = {folder.resolve("1.mp4"), folder.resolve("2.mp4")};
    render(preset, parts[0], "--codec=h265", "--part=1/2");
    render(preset, parts[1], "--codec=av1", "--part=2/2");

    assertThat(run("join", parts, "--adopt", "-o", folder.resolve("v.mp4")).refusal())
        .contains("2.mp4", "h265", "av1");
  }

  @Test
  void anotherBuildCarriesOn() throws IOException {
    Path video = folder.resolve("v.mp4");
    interrupt(video, Codec.H265);
    for (int first = 0; first < 56; first += 14) {
      Renders.disown(Renders.workFolder(video).resolve("segment-" + first + ".mp4"));
    }

    assertThat(run("render", preset, "-o", video, "--codec=h265").succeeded().out())
        .contains("Reused 4 of 7 segments from another build");
    assertThat(Ffmpeg.decode(video)).hasSize(3 * PIXELS * FRAMES);
  }

  /**
   * A limit on the size of files stands in for the full disk: the segments fit, and the video does
   * not.
   */
  @ParameterizedTest
  @CsvSource({"v.mp4, h265", "v.mkv, h264", "v.mp4, av1", "v.webm, vp9", "v.mov, prores"})
  @DisabledOnOs(OS.WINDOWS)
  void afterAKillAndAFullDiskTheVideoIsCompleted(String name, String codec) throws Exception {
    Files.writeString(preset, SHORT);
    Path video = folder.resolve(name);
    ProcessBuilder command =
        Renders.process(folder, "render", preset, "-o", video, "--codec", codec, "--threads", 1);
    Process process = command.redirectError(Redirect.DISCARD).start();
    try {
      Renders.await(process, () -> Renders.segmentsBeside(video) >= 1);
    } finally {
      process.destroyForcibly().waitFor();
    }
    byte[] whole = render(preset, folder.resolve("whole-" + name), "--codec", codec);

    String limited = "trap '' XFSZ; ulimit -f " + whole.length * 2 / 3 / 512 + "; exec \"$@\"";
    command.command().addAll(0, List.of("sh", "-c", limited, "sh"));
    Renders.Result full = Renders.finish(command.redirectError(Redirect.PIPE));
    assertThat(full.code()).as(full.err()).isOne();
    assertThat(full.err()).doesNotContain("Exception");
    assertThat(video).doesNotExist();

    assertThat(run("render", preset, "-o", video, "--codec", codec).succeeded().out())
        .containsPattern("Reused [1-4] of 4");
    assertThat(video).hasBinaryContent(whole);
  }
}
