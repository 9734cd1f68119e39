package mandelreel.export;

import static mandelreel.testing.Ffmpeg.decode;
import static mandelreel.testing.Renders.names;
import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.run;
import static mandelreel.testing.Renders.workFolder;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mandelreel.export.container.Fingerprint;
import mandelreel.export.container.IndexedMp4;
import mandelreel.export.container.Manifest;
import mandelreel.export.container.Mp4Muxer;
import mandelreel.export.container.Muxer;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Part;
import mandelreel.export.schedule.Segments;
import mandelreel.image.Png;
import mandelreel.image.PngText;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.preset.Presets;
import mandelreel.preset.Settings;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Fuzz;
import mandelreel.testing.Renders;
import mandelreel.testing.Renders.Result;
import mandelreel.video.ByteSource;
import mandelreel.video.EncodedFrame;
import mandelreel.video.VideoFormat;
import mandelreel.video.mp4.AvcConfig;
import mandelreel.video.mp4.VideoTrack;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.containers.mp4.demuxer.MP4Demuxer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A render that one build began and another finishes. */
class UpgradeTest {
  private static final Path RELEASE = Path.of("src", "test", "resources", "stored", "1");
  private static final Path KILLED = RELEASE.resolve("unfinished/v.mp4.work");

  @TempDir Path folder;
  private Path preset;
  private Path video;

  @BeforeEach
  void writePreset() throws IOException {
    preset = Renders.tiny(folder);
    video = folder.resolve("v.mp4");
  }

  @Test
  void theReleasesSegmentsAreSetAsideAndCanBeAdoptedLater() throws IOException {
    layOutTheReleasesFolder();

    Result anew = again("--quiet");
    assertThat(anew.err()).contains("3 finished segments", "v.mp4.work", "--adopt");
    assertThat(anew.out()).doesNotContain("Reused");
    assertThat(video).hasBinaryContent(render(preset, folder.resolve("fresh.mp4")));
    assertAllSetAside();

    assertThat(again("--adopt").out()).contains("Reused 3 of 5 segments from another build");
    assertThat(workFolder(video)).doesNotExist();
  }

  @Test
  void theReleasesFramesAreAdoptedAsTheyAre() throws IOException {
    layOutTheReleasesFolder();
    again("--adopt");
    Path rest = folder.resolve("rest.mp4");
    render(preset, rest, "--from", 6);

    assertThat(decode(video))
        .isEqualTo(
            framesOf(
                KILLED.resolve("segment-0.mp4"),
                KILLED.resolve("segment-6.mp4"),
                KILLED.resolve("segment-12.mp4"),
                rest));
    // They are not taken for this build's own by a later render.
    assertThat(again().out()).contains("Reused 2 of 5 segments from the previous video");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--adopt --set size=64x38", "--adopt --set fps=3.1", "--fresh"})
  void segmentsThatAreNotTakenAreNotDeleted(String options) throws IOException {
    layOutTheReleasesFolder();

    assertThat(again((Object[]) options.split(" ")).out()).doesNotContain("Reused");
    assertAllSetAside();
  }

  @Test
  void aDamagedSegmentIsNotAdopted() throws IOException {
    layOutTheReleasesFolder();
    Renders.alter(segment(6), Renders.inFirstFrame(segment(6)));

    assertThat(again("--adopt").out()).contains("Reused 2 of 5");
    assertThat(names(workFolder(video))).containsExactly("set-aside-6-1.mp4");
  }

  @Test
  void aRangeLeavesTheSegmentsBeyondIt() throws IOException {
    layOutTheReleasesFolder();

    assertThat(again("--adopt", "--to", 3).out()).contains("Reused 1 of 2");
    assertThat(again("--adopt").out()).contains("Reused 2 of 5 segments from another build");
  }

  @Test
  void aLaterBuildCarriesOnFromTheSameTextAndSaysSo() throws IOException {
    beginWithAnotherBuild(20);

    Result result = again("--quiet");
    assertThat(result.err()).contains("Carrying on from 3 finished segments of another build");
    assertThat(result.out()).contains("Reused 3 of 8");
    assertThat(workFolder(video)).doesNotExist();
  }

  @Test
  void segmentsOfAnEarlierEditAreNotTakenForTheLatestText() throws IOException {
    Renders.interruptAt(preset, 32, video, 1);
    Files.writeString(preset, Renders.TINY + "palette = gray\n");
    beginWithAnotherBuild(14);

    Result result = again();
    assertThat(result.out()).contains("Reused 2 of 8");
    assertThat(result.err()).contains("Set aside", "--adopt");
    assertThat(video).hasBinaryContent(render(preset, folder.resolve("fresh.mp4")));
  }

  @Test
  void aSecondUpgradeDoesNotOverwriteWhatTheFirstSetAside() throws IOException {
    for (String palette : List.of("gray", "ocean", "ember")) {
      Files.writeString(preset, Renders.TINY + "palette = " + palette + "\n");
      beginWithAnotherBuild(8);
    }

    assertThat(names(workFolder(video)))
        .contains("set-aside-0-1.mp4", "set-aside-0-2.mp4", "segment-0.mp4");
  }

  @Test
  void freshTakesNeitherTheWorkFolderNorThePreviousVideo() throws IOException {
    byte[] expected = render(preset, folder.resolve("fresh.mp4"));
    Renders.interruptAt(preset, 20, video, 1);
    Files.write(video, expected);

    Result result = again("--fresh");
    assertThat(result.out()).doesNotContain("Reused");
    assertThat(result.err()).contains("without --fresh");
    assertThat(video).hasBinaryContent(expected);
    assertThat(run("render", preset, "--fresh", "--adopt").refusal()).contains("only one");
  }

  @Test
  void aFinishedVideoOfAnotherBuildIsAdoptedOnlyIfItsTextIsTheSame() throws IOException {
    render(preset, video);
    Renders.disown(video);
    assertThat(again("--adopt").out()).contains("Reused 8 of 8 segments from another build");

    Renders.disown(video);
    assertThat(again("--adopt", "--set", "palette=gray").out()).doesNotContain("Reused");
  }

  @Test
  void pngFramesOfAnotherBuildAreKeptUnlessFreshOnesAreWanted() throws IOException {
    video = folder.resolve("%d.png");
    again("--to", 2);
    List<PngText> texts =
        List.of(EmbeddedPreset.forPng(Renders.TINY), new PngText("Mandelreel frame 1", "3 abc"));
    try (OutputStream out = Files.newOutputStream(folder.resolve("3.png"));
        WorkerPool workers = new WorkerPool(1)) {
      Png.write(Frame.blank(48, 32), false, texts, out, workers);
    }

    assertThat(again("--to", 2).out()).contains("Reused 1 of 1 segments from another build");
    assertThat(again("--to", 2, "--fresh").out()).doesNotContain("Reused");
  }

  @Test
  void segmentsWithOtherParameterSetsPlayAmongOursAndSurviveAJoin() throws IOException {
    Path ours = folder.resolve("ours.mp4");
    render(preset, ours, "--to", 6);
    Path foreign = segmentFromX264(new FrameRange(6, 12));
    byte[] expected = decode(ours);
    byte[] middle = decode(foreign);
    System.arraycopy(middle, 0, expected, middle.length, middle.length);

    again("--adopt", "--to", 6);
    assertThat(decode(video)).isEqualTo(expected);

    Path joined = folder.resolve("joined.mp4");
    run("join", video, "-o", joined).succeeded();
    assertThat(joined).hasSameBinaryContentAs(video);
    assertThat(again("--to", 6).out()).contains("Reused 2 of 3");
    assertThat(video).hasSameBinaryContentAs(ours);
  }

  @Test
  void theGrowingPreviewPlaysThemToo() throws IOException {
    Path foreign = segmentFromX264(new FrameRange(0, 6));
    Renders.interruptAt(preset, 14, video, 1);
    Path next = folder.resolve("next.mp4");
    render(preset, next, "--from", 2, "--to", 4);

    assertThat(decode(workFolder(video).resolve("watch.mp4"))).isEqualTo(framesOf(foreign, next));
  }

  @Test
  void aPartOfTheReleaseJoinsOneOfThisBuildWithAdopt() throws IOException {
    preset = RELEASE.resolve("made.properties");
    Path old = RELEASE.resolve("part-1.mp4");
    Path own = folder.resolve("part-2.mp4");
    Path copy = Files.copy(preset, folder.resolve("made.properties"));
    // The sample's own sound file is not stored, but its parts hold all of it.
    run("join", old, RELEASE.resolve("part-2.mp4"), "-o", folder.resolve("song.m4a.mp4"))
        .succeeded();
    Files.move(folder.resolve("song.m4a.mp4"), folder.resolve("song.m4a"));
    render(copy, own, "--part", "2/2");

    assertThat(run("join", old, own, "-o", video).refusal()).contains("another build", "--adopt");
    run("join", old, own, "--adopt", "-o", video).succeeded();
    assertThat(decode(video)).isEqualTo(framesOf(old, own));
  }

  @Test
  void noDamageToAReleasesSegmentUpsetsTheReaderOfItsHeader() throws IOException {
    byte[] good = Files.readAllBytes(KILLED.resolve("segment-0.mp4"));
    VideoFormat format =
        Presets.load(KILLED.resolveSibling("made.properties"), List.of()).settings().videoFormat();
    Fuzz.run(
        1500,
        random -> {
          Files.write(video, Fuzz.damage(good, random));
          try (IndexedMp4 file = IndexedMp4.open(ByteSource.open(video)).orElse(null)) {
            return file != null
                && file.fits(format)
                && file.intact(new FrameRange(0, 6)).isPresent();
          }
        });
  }

  /** A Spark executor has only that text, and marks its segments with what it reads from it. */
  @Test
  void theEmbeddedTextReadsBackToItself() throws IOException {
    Files.writeString(folder.resolve("p.map"), "0 0 40\n255 200 0\n");
    Files.writeString(folder.resolve("song.mp3"), "");
    Files.writeString(preset, Renders.TINY + "palette = p.map\naudio = song.mp3\n");
    String text = Presets.load(preset, List.of("fps=5")).selfContainedText();

    assertThat(Presets.parse(text, "sent", List.of()).selfContainedText()).isEqualTo(text);
  }

  private void layOutTheReleasesFolder() throws IOException {
    preset = KILLED.resolveSibling("made.properties");
    Files.createDirectory(workFolder(video));
    for (String name : names(KILLED)) {
      Files.copy(KILLED.resolve(name), workFolder(video).resolve(name));
    }
  }

  private void assertAllSetAside() {
    assertThat(names(workFolder(video))).hasSize(3);
    for (int first : new int[] {0, 6, 12}) {
      assertThat(workFolder(video).resolve("set-aside-" + first + "-1.mp4"))
          .hasSameBinaryContentAs(KILLED.resolve("segment-" + first + ".mp4"));
    }
  }

  private void beginWithAnotherBuild(int frames) throws IOException {
    Renders.interruptAt(preset, frames, video, 1);
    for (String name : names(workFolder(video))) {
      if (name.startsWith("segment-")) {
        Renders.disown(workFolder(video).resolve(name));
      }
    }
  }

  /** Stores a segment as a build with quite another encoder would, and returns x264's own file. */
  private Path segmentFromX264(FrameRange frames) throws IOException {
    Path x264 = folder.resolve("x264.mp4");
    Ffmpeg.run(
        "ffmpeg",
        "-v error -f lavfi -i testsrc=s=48x32:r=3 -frames:v 6 -c:v libx264 -profile:v baseline -pix_fmt yuv420p"
            + " -colorspace bt709 -color_range tv -chroma_sample_location center",
        x264,
        "");
    Settings settings = Presets.load(preset, List.of()).settings();
    Manifest manifest = new Manifest(1, Part.WHOLE, frames, Segments.of(frames, settings.fps()));
    WorkFolder.use(
        segment(frames.first()),
        work -> {
          try (OutputFile output = work.output()) {
            new Mp4Muxer(work, null)
                .write(output, settings, Renders.TINY, manifest, new PlainMp4(x264));
            output.commit();
          }
          return work;
        });
    return x264;
  }

  /** The frames of an MP4 with one key frame and no B frames. */
  private record PlainMp4(Path file) implements Muxer.Source {
    @Override
    public AvcConfig config(FrameRange segment) throws IOException {
      try (ByteSource source = ByteSource.open(file)) {
        return VideoTrack.read(source).flatMap(VideoTrack::config).orElseThrow();
      }
    }

    @Override
    public Fingerprint copy(FrameRange segment, IndexedMp4.FrameSink sink) throws IOException {
      try (var channel = NIOUtils.readableChannel(file.toFile())) {
        var track = MP4Demuxer.createRawMP4Demuxer(channel).getVideoTrack();
        for (int i = 0; i < segment.count(); i++) {
          sink.add(new EncodedFrame(NIOUtils.toArray(track.nextFrame().getData()), i == 0, 0));
        }
      }
      return new Fingerprint(1, 1);
    }
  }

  private static byte[] framesOf(Path... videos) {
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    Stream.of(videos).map(Ffmpeg::decode).forEach(frames::writeBytes);
    return frames.toByteArray();
  }

  private Path segment(int firstFrame) {
    return workFolder(video).resolve("segment-" + firstFrame + ".mp4");
  }

  private Result again(Object... options) {
    return run("render", preset, "-o", video, options).succeeded();
  }
}
