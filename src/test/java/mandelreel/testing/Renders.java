package mandelreel.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mandelreel.cli.Main;
import mandelreel.export.Videos;
import mandelreel.export.container.IndexedMp4;
import mandelreel.export.container.Manifest;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.preset.Presets;
import mandelreel.video.ByteSource;
import mandelreel.video.mp4.UuidBox;

/** Runs commands on a film that costs next to nothing, and looks at what they leave. */
public final class Renders {
  public static final int SEGMENTS = 8;
  public static final int FRAMES = 48;

  /** Timed, so that an edit to the last keyframe leaves the start alone. */
  public static final String TINY =
      """
      # Eight segments of six frames.
      size = 48x32
      fps = 3
      antialias = 1
      iterations = 60
      sensitivity = 40
      keyframe.1.re = -0.75
      keyframe.1.im = 0.12
      keyframe.1.zoom = 0.4
      keyframe.2.zoom = 1
      keyframe.2.time = 4
      keyframe.3.zoom = 2
      keyframe.3.time = 8
      keyframe.4.zoom = 4
      keyframe.4.time = 12
      keyframe.5.zoom = 8
      keyframe.5.time = 16
      """;

  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private Renders() {}

  /** How a command ended. */
  public record Result(int code, String out, String err) {
    public Result succeeded() {
      assertThat(code).as(err).isZero();
      return this;
    }

    /** The message, which must come with exit code 2. */
    public String refusal() {
      assertThat(code).as(err).isEqualTo(2);
      return err;
    }
  }

  /** Writes {@link #TINY} into a folder. */
  public static Path tiny(Path folder) throws IOException {
    return Files.writeString(folder.resolve("tiny.properties"), TINY);
  }

  /** Runs a command in this JVM. */
  public static Result run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Words.of(args).toArray(String[]::new);
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Result(code, out.toString(), err.toString());
  }

  /** Renders a preset, and returns the video's bytes. */
  public static byte[] render(Path preset, Path video, Object... more) throws IOException {
    run("render", preset, "-o", video, more).succeeded();
    return Files.readAllBytes(video);
  }

  /**
   * A command for a JVM of its own. It is scalar, since the Vector API would make it start slowly.
   */
  public static ProcessBuilder process(Path folder, Object... args) {
    String path =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    return java(folder, "-Dmandelreel.scalar=true", "-cp", path, Main.class.getName(), args);
  }

  /** A JVM that starts quickly, in a folder. */
  public static ProcessBuilder java(Path folder, Object... args) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return new ProcessBuilder(Words.of(java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", args))
        .directory(folder.toFile());
  }

  /** Runs a process to its end. */
  public static Result finish(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Result(process.waitFor(), out, err);
  }

  /** The names in a folder, in order; none if it is not there. */
  public static List<String> names(Path folder) {
    String[] names = folder.toFile().list();
    return names == null ? List.of() : Stream.of(names).sorted().toList();
  }

  public static Path workFolder(Path video) {
    return Path.of(video + ".work");
  }

  public static long segmentsBeside(Path video) {
    return names(workFolder(video)).stream().filter(name -> name.startsWith("segment-")).count();
  }

  /** Waits for something that a running process is to bring about. */
  public static void await(Process process, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.call()) {
      assertThat(process.isAlive()).as("the process is still running").isTrue();
      assertThat(Instant.now()).isBefore(deadline);
      Thread.sleep(2);
    }
  }

  /** Renders until so many frames are done, as if Ctrl-C were pressed then. */
  public static void interruptAt(Path preset, int frames, Path target, int threads) {
    Thread caller = Thread.currentThread();
    try {
      assertThatThrownBy(() -> renderUntil(preset, frames, target, threads, caller::interrupt))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  /** Renders, and lets something happen when so many frames are done. */
  public static void renderUntil(Path preset, int frames, Path target, int threads, Runnable event)
      throws IOException {
    Progress progress =
        (unit, done, total) -> {
          if (done == frames) {
            event.run();
          }
        };
    try (Job job = new Job(Presets.load(preset, List.of()), threads, progress)) {
      Videos.render(job, new FrameRange(0, job.film().frames()), target);
    }
  }

  /** Marks one of our MP4 files as the work of another build. */
  public static void disown(Path video) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(video));
    try (ByteSource file = ByteSource.open(video)) {
      long start = UuidBox.find(file, IndexedMp4.BOX).orElseThrow().start();
      Manifest was = Manifest.decode(file.read(start, Manifest.BYTES)).orElseThrow();
      bytes.put((int) start, new Manifest(1, was.part(), was.whole(), was.segments()).encode());
    }
    Files.write(video, bytes.array());
  }

  /** Flips a bit. */
  public static void alter(Path file, long position) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[(int) position] ^= 4;
    Files.write(file, bytes);
  }

  /** A place in the first frame's data. */
  public static int inFirstFrame(Path video) throws IOException {
    return new String(Files.readAllBytes(video), ISO_8859_1).indexOf("mdat") + 24;
  }
}
