package mandelreel.export;

import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mandelreel.export.container.IndexedMp4;
import mandelreel.export.schedule.FrameRange;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Needs;
import mandelreel.testing.Renders;
import mandelreel.video.ByteSource;
import mandelreel.video.mp4.AvcConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that a release wrote open in every later one. The samples are never made anew: a new format
 * gets a folder of its own beside them.
 */
class StoredFilesTest {
  private static final Path STORED = Path.of("src", "test", "resources", "stored");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/still.png",
        "1/part-1.mp4",
        "2/part-1.mp4",
        "2/frames/3.png",
        "3/part-1.mp4",
        "3/part-1.mkv"
      })
  void thePresetComesBack(String name) throws IOException {
    Path file = STORED.resolve(name);
    String made = Files.readString(file.resolveSibling("made.properties"));

    assertThat(run("import", file).succeeded().out())
        .isEqualTo(made.replace("audio = ", "# audio = "));
    run("plan", file, "--csv").succeeded();
  }

  @ParameterizedTest
  @CsvSource({"1, mp4", "2, mp4", "3, mp4", "3, mkv"})
  void partsAreJoinedWithEveryFrameAndTheirSound(String version, String kind) throws IOException {
    Path[] parts = {
      STORED.resolve(version + "/part-1." + kind), STORED.resolve(version + "/part-2." + kind)
    };
    if (version.equals("3")) {
      Needs.program("ffmpeg");
    }
    Path joined = folder.resolve("joined." + kind);
    run("join", parts, "-o", joined).succeeded();

    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    frames.write(Ffmpeg.decode(parts[0]));
    frames.write(Ffmpeg.decode(parts[1]));
    assertThat(Ffmpeg.decode(joined)).isEqualTo(frames.toByteArray());
    assertThat(Ffmpeg.probe(joined, "stream=codec_type")).containsExactly("video", "audio");
    if (kind.equals("mp4")) {
      assertThat(Ffmpeg.probe(joined, "stream=duration")).containsExactly("4.000000", "4.000000");
    }
  }

  @Test
  void anUnfinishedRenderIsCarriedOnFrom() throws IOException {
    Path unfinished = STORED.resolve("2/unfinished");
    Path video = folder.resolve("v.mp4");
    copyFiles(unfinished.resolve("v.mp4.work"), Renders.workFolder(video));

    assertThat(run("render", unfinished.resolve("made.properties"), "-o", video).succeeded().out())
        .contains("Reused 2 of 5");

    assertThat(Ffmpeg.decode(video))
        .startsWith(Ffmpeg.decode(unfinished.resolve("v.mp4.work/segment-0.mp4")));
  }

  /** Whether they can be taken depends on the ffmpeg here. Either way nothing finished is lost. */
  @ParameterizedTest
  @CsvSource({
    "h264.mkv, h264",
    "h265.mp4, h265",
    "av1.mp4, av1",
    "vp9.webm, vp9",
    "prores.mov, prores"
  })
  void piecesAreLeftAloneUntilTheyAreAdopted(String name, String codec) throws IOException {
    Needs.program("ffmpeg");
    Path pieces = STORED.resolve("2/pieces/" + name + ".work");
    Path preset = pieces.resolveSibling("made.properties");
    Path video = folder.resolve(name);
    copyFiles(pieces, Renders.workFolder(video));

    assertThat(run("render", preset, "-o", video, "--codec", codec).succeeded().err())
        .contains("Set aside", "--adopt");
    assertThat(Renders.names(Renders.workFolder(video))).isEqualTo(Renders.names(pieces));

    Files.delete(video);
    Renders.Result result =
        run("render", preset, "-o", video, "--codec", codec, "--adopt").succeeded();
    if (!Ffmpeg.version().startsWith("5.1") && result.err().contains("kind of stream")) {
      assertThat(Renders.names(Renders.workFolder(video))).isEqualTo(Renders.names(pieces));
      return;
    }
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    for (String piece : Renders.names(pieces)) {
      frames.write(Ffmpeg.decode(pieces.resolve(piece)));
    }
    assertThat(result.out()).contains("Reused 4 of 6");
    assertThat(Ffmpeg.decode(video)).hasSize(36 * 64 * 64 * 3).endsWith(frames.toByteArray());
    assertThat(Renders.workFolder(video)).doesNotExist();
  }

  @Test
  void segmentsThatFfmpegEncodedAreCarriedOnFrom() throws IOException {
    Needs.program("ffmpeg");
    Path unfinished = STORED.resolve("3/unfinished");
    Path video = folder.resolve("v.mov");
    copyFiles(unfinished.resolve("v.mov.work"), Renders.workFolder(video));

    Renders.Result result =
        run("render", unfinished.resolve("made.properties"), "-o", video).succeeded();
    assertThat(result.out()).contains("Reused 1 of 6");
    assertThat(Ffmpeg.decode(video))
        .startsWith(Ffmpeg.decode(unfinished.resolve("v.mov.work/segment-0.mp4")));
  }

  @Test
  void framesAreKept() throws IOException {
    Path frames = STORED.resolve("2/frames");
    copyFiles(frames, folder);

    Path preset = folder.resolve("made.properties");
    assertThat(run("render", preset, "--to", 4, "-o", folder.resolve("%d.png")).succeeded().out())
        .contains("Reused 1 of 2");

    assertThat(folder.resolve("5.png")).hasSameBinaryContentAs(frames.resolve("5.png"));
  }

  /** Its first three segments are those of release 0.1.0, which have other parameter sets. */
  @Test
  void aVideoOfTwoBuildsGivesEachSegmentItsParameterSets() throws IOException {
    Path mixed = STORED.resolve("2/mixed.mp4");
    try (IndexedMp4 video = IndexedMp4.open(ByteSource.open(mixed)).orElseThrow();
        IndexedMp4 release =
            IndexedMp4.open(
                    ByteSource.open(STORED.resolve("1/unfinished/v.mp4.work/segment-12.mp4")))
                .orElseThrow()) {
      FrameRange third = new FrameRange(12, 18);
      byte[] old = ((AvcConfig) release.config(third)).record(0);
      assertThat(((AvcConfig) video.config(third)).record(0)).isEqualTo(old);
      assertThat(((AvcConfig) video.config(new FrameRange(18, 24))).record(0)).isNotEqualTo(old);
      for (FrameRange segment : video.manifest().segments()) {
        assertThat(video.intact(segment)).isPresent();
      }
    }
  }

  private static void copyFiles(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    for (String name : Renders.names(from)) {
      Files.copy(from.resolve(name), to.resolve(name));
    }
  }
}
