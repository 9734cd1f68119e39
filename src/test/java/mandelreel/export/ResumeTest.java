package mandelreel.export;

import static mandelreel.testing.Ffmpeg.decode;
import static mandelreel.testing.Renders.FRAMES;
import static mandelreel.testing.Renders.alter;
import static mandelreel.testing.Renders.inFirstFrame;
import static mandelreel.testing.Renders.names;
import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.run;
import static mandelreel.testing.Renders.segmentsBeside;
import static mandelreel.testing.Renders.workFolder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mandelreel.export.container.Fingerprint;
import mandelreel.export.container.IndexedMp4;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.testing.Fuzz;
import mandelreel.testing.Renders;
import mandelreel.video.ByteSource;
import mandelreel.video.mp4.UuidBox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  @TempDir Path folder;
  private Path preset;
  private Path video;

  @BeforeEach
  void writePreset() throws IOException {
    preset = Renders.tiny(folder);
    video = folder.resolve("v.mp4");
  }

  @Test
  void anInterruptedRenderCarriesOnToTheSameBytesAndLeavesNoWorkFiles() throws IOException {
    Renders.interruptAt(preset, 20, video, 1);
    assertThat(video).doesNotExist();

    assertThat(again()).contains("Reused 3 of 8 segments from an earlier run");
    assertThat(video).hasBinaryContent(fresh());
    assertThat(names(folder)).containsExactly("fresh.mp4", "tiny.properties", "v.mp4");
  }

  @Test
  void interruptsAtAnyFrameOnManyThreadsLoseNothing() throws IOException {
    byte[] expected = fresh();
    Random random = new Random(6);
    for (int i = 0; i < 6; i++) {
      Files.deleteIfExists(video);
      Renders.interruptAt(preset, 1 + random.nextInt(FRAMES / 2), video, 2 + random.nextInt(7));
      assertThat(render(preset, video, "--threads", 64)).isEqualTo(expected);
    }
  }

  @Test
  void whatIsDonePlaysAndIsTheStartOfTheVideo() throws Exception {
    Renders.interruptAt(preset, 20, video, 1);
    byte[] watched = decode(workFolder(video).resolve("watch.mp4"));

    assertThat(run("render", preset, "-o", video).err()).contains("v.mp4.work", "watch.mp4");
    assertThat(watched).isEqualTo(Arrays.copyOf(decode(video), 18 * 48 * 32 * 3));
  }

  @Test
  void tornAlteredAndMisplacedSegmentsAreRedone() throws IOException {
    Renders.interruptAt(preset, 38, video, 1);
    byte[] first = Files.readAllBytes(segment(0));
    Files.write(segment(0), Arrays.copyOf(first, (int) indexEnd(segment(0)) - 1));
    Files.write(segment(6), new byte[0]);
    alter(segment(12), inFirstFrame(segment(12)));
    alter(segment(18), indexEnd(segment(18)) - 9);
    Files.write(segment(24), first);

    assertThat(again()).contains("Reused 1 of 8");
    assertThat(video).hasBinaryContent(fresh());
  }

  @Test
  void noStaleFrameSurvivesAnEditAfterAnInterrupt() throws IOException {
    Renders.interruptAt(preset, 38, video, 1);
    Files.writeString(preset, Renders.TINY.replace("3.zoom = 2", "3.zoom = 2.01"));

    assertThat(render(preset, video)).isEqualTo(fresh());
  }

  @Test
  void theGoodVideoIsUntouchedUntilItsSuccessorIsComplete() throws IOException {
    byte[] good = render(preset, video, "--set", "palette=gray");
    Renders.interruptAt(preset, FRAMES, video, 1);

    assertThat(video).hasBinaryContent(good);
  }

  @Test
  void editingTheLastKeyframeCostsOnlyTheEnd() throws IOException {
    render(preset, video);
    Files.writeString(preset, Renders.TINY.replace("5.zoom = 8", "5.zoom = 9"));

    assertThat(again()).containsPattern("Reused [3-6] of 8 segments from the previous video");
    assertThat(video).hasBinaryContent(fresh());
  }

  @ParameterizedTest
  @ValueSource(strings = {"quality=best", "interior=red", "smooth=false", "size=50x32", "fps=2.9"})
  void anEditToEveryFrameReusesNothing(String edit) throws IOException {
    render(preset, video);

    assertThat(run("render", preset, "-o", video, "--set", edit).succeeded().out())
        .doesNotContain("Reused");
  }

  @Test
  void aNewTitleReusesEverything() throws IOException {
    render(preset, video);
    Files.writeString(preset, Renders.TINY + "title = Another\n");

    assertThat(again()).contains("Reused 8 of 8");
    assertThat(video).hasBinaryContent(fresh());
  }

  @Test
  void aPaletteFileCountsByItsContent() throws IOException {
    Files.writeString(preset, Renders.TINY + "palette = p.map\n");
    Files.writeString(folder.resolve("p.map"), "0 0 0\n255 0 0\n");
    render(preset, video);
    Files.writeString(folder.resolve("p.map"), "0 0 0\n0 0 255\n");

    assertThat(again()).doesNotContain("Reused");
  }

  @Test
  void alteredDataInThePreviousVideoIsNotReused() throws IOException {
    byte[] good = render(preset, video);
    alter(video, inFirstFrame(video));

    assertThat(again()).contains("Reused 7 of 8");
    assertThat(video).hasBinaryContent(good);
  }

  @Test
  void noDamageToThePreviousVideoReachesTheNext() throws IOException {
    Files.writeString(
        preset, "size=16x16\nfps=1\nduration=4\niterations=20\nsensitivity=9\nzoom=1");
    byte[] good = render(preset, video);
    Random random = new Random(7);
    for (int i = 0; i < 40; i++) {
      alter(video, good.length - 1 - random.nextInt(i % 2 == 0 ? good.length : 320));
      assertThat(render(preset, video)).isEqualTo(good);
    }
  }

  @Test
  void aDamagedWorkFileIsWholeOrNotHeld() throws IOException {
    FrameRange frames = new FrameRange(0, 6);
    render(preset, video, "--to", 2);
    byte[] good = Files.readAllBytes(video);
    List<ByteBuffer> expected = new ArrayList<>();
    Fingerprint fingerprint;
    try (IndexedMp4 file = IndexedMp4.open(ByteSource.open(video)).orElseThrow()) {
      fingerprint = file.copy(frames, frame -> expected.add(ByteBuffer.wrap(frame.data())));
    }
    Fuzz.run(
        1500,
        random -> {
          Files.write(video, Fuzz.damage(good, random));
          try (IndexedMp4 file = IndexedMp4.open(ByteSource.open(video)).orElse(null)) {
            if (file == null || !file.holds(frames, fingerprint)) {
              return false;
            }
            List<ByteBuffer> found = new ArrayList<>();
            file.copy(frames, frame -> found.add(ByteBuffer.wrap(frame.data())));
            assertThat(found).isEqualTo(expected);
            return true;
          }
        });
  }

  @Test
  void aSegmentThatVanishesMidRenderIsReportedAndRedone() throws IOException {
    assertThatThrownBy(
            () -> Renders.renderUntil(preset, 20, video, 1, () -> segment(0).toFile().delete()))
        .hasMessageContaining("run the same command again");
    assertThat(video).doesNotExist();

    assertThat(again()).contains("Reused 7 of 8");
  }

  @Test
  void segmentsOfOneFrameAreReusedToo() throws IOException {
    byte[] first = render(preset, video, "--set", "fps=1/2");

    assertThat(run("render", preset, "-o", video, "--set", "fps=1/2").out()).contains("8 of 8");
    assertThat(video).hasBinaryContent(first);
  }

  @Test
  void aSecondRenderInThisProcessIsRefusedAndLeavesTheLockInPlace() throws Exception {
    WorkFolder.use(
        video,
        work -> {
          assertThat(run("render", preset, "-o", video).refusal()).contains("another render");
          Process other = Renders.process(folder, "render", preset, "-o", "./v.mp4").start();
          assertThat(other.onExit().join().exitValue()).isEqualTo(2);
          return work;
        });

    assertThat(render(preset, video)).isEqualTo(fresh());
  }

  @Test
  void otherPeoplesFilesInTheWorkFolderStay() throws IOException {
    Path notes = Files.createDirectory(workFolder(video)).resolve("notes.txt");
    Files.writeString(notes, "mine");
    render(preset, video);

    assertThat(names(workFolder(video))).containsExactly("notes.txt");
  }

  @Test
  void aWriteThatFindsNoSpaceIsExplained() {
    Runnable full =
        () -> {
          throw new UncheckedIOException(new IOException("No space left on device"));
        };

    assertThatThrownBy(() -> Renders.renderUntil(preset, 20, video, 1, full))
        .hasMessageContainingAll("is full", "run the same command again");
    assertThat(segmentsBeside(video)).isEqualTo(3);
  }

  @Test
  void aRenderCarriesOnOnceAFullDiskHasRoom() throws Exception {
    byte[] expected = fresh();
    Path disk = Files.createDirectory(folder.resolve("disk"));
    assumeTrue(system("mount", "-t", "tmpfs", "-o", "size=1m", "tmpfs", disk), "cannot mount");
    try {
      video = disk.resolve("v.mp4");
      Path ballast = disk.resolve("ballast");
      // From no room at all, by way of some segments, to all of them but not the video.
      for (int pages = 0; pages == 0 || !Files.exists(video); pages += 2) {
        Files.write(ballast, new byte[(1 << 20) - 4096 * pages]);
        Renders.Result result = run("render", preset, "-o", video, "--quiet");
        if (!Files.exists(video)) {
          assertThat(result.code()).isEqualTo(1);
          assertThat(result.err()).contains("is full").hasLineCount(1);
        } else {
          assertThat(result.out()).contains("from an earlier run");
        }
      }
      assertThat(video).hasBinaryContent(expected);
    } finally {
      system("umount", disk);
    }
  }

  @Test
  void pngFramesCarryOnUnlessTheyAreDamagedOrOfAnotherPreset() throws IOException {
    video = folder.resolve("frames/%02d.png");
    Renders.interruptAt(preset, 20, video, 1);
    Path damaged = folder.resolve("frames/07.png");
    byte[] good = Files.readAllBytes(damaged);
    alter(damaged, good.length - 60);

    assertThat(again()).contains("Reused 2 of 8");
    assertThat(damaged).hasBinaryContent(good);
    assertThat(names(folder.resolve("frames"))).hasSize(FRAMES);
    Files.writeString(preset, Renders.TINY + "palette = gray\n");
    assertThat(again()).doesNotContain("Reused");
  }

  private String again() {
    return run("render", preset, "-o", video).succeeded().out();
  }

  private byte[] fresh() throws IOException {
    return render(preset, folder.resolve("fresh.mp4"), "--threads", 1);
  }

  private static long indexEnd(Path file) throws IOException {
    try (ByteSource source = ByteSource.open(file)) {
      UuidBox index = UuidBox.find(source, IndexedMp4.BOX).orElseThrow();
      return index.start() + index.length();
    }
  }

  private Path segment(int firstFrame) {
    return workFolder(video).resolve("segment-" + firstFrame + ".mp4");
  }

  private static boolean system(Object... command) throws InterruptedException {
    try {
      List<String> words = Arrays.stream(command).map(String::valueOf).toList();
      return Renders.finish(new ProcessBuilder(words)).code() == 0;
    } catch (IOException noSuchProgram) {
      return false;
    }
  }
}
