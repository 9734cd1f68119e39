package mandelreel;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import mandelreel.camera.Camera;
import mandelreel.export.Stills;
import mandelreel.export.Videos;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;

/**
 * A checked preset that can be previewed and rendered. It is immutable and safe to share. Bad input
 * throws {@link BadInputException}; interrupting the calling thread stops the work with a {@link
 * java.util.concurrent.CancellationException}.
 *
 * <pre>{@code
 * Mandelreel.load("classic", "size=720p").render(Path.of("classic.mp4"));
 * }</pre>
 */
public final class Mandelreel {
  private final Preset preset;
  private final int threads;
  private final int frames;

  private Mandelreel(Preset preset, int threads) {
    this.preset = preset;
    this.threads = threads;
    frames = new Camera(preset).frames();
  }

  /** Reads a preset file, with overrides written as KEY=VALUE. */
  public static Mandelreel load(Path file, String... overrides) {
    return onAllCores(Presets.load(file, List.of(overrides)));
  }

  /** Reads a preset file or, where there is none of that name, a shipped preset. */
  public static Mandelreel load(String fileOrName, String... overrides) {
    return onAllCores(Presets.load(fileOrName, List.of(overrides)));
  }

  private static Mandelreel onAllCores(Preset preset) {
    return new Mandelreel(preset, Runtime.getRuntime().availableProcessors());
  }

  /** The same preset on at most this many threads, which changes no pixel. */
  public Mandelreel withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + count);
    }
    return new Mandelreel(preset, count);
  }

  /** The number of frames in the video. */
  public int frameCount() {
    return frames;
  }

  /** Computes one frame, counted from 0. */
  public BufferedImage preview(int frame) {
    Objects.checkIndex(frame, frames);
    try (Job job = new Job(preset, threads, Progress.SILENT)) {
      job.requireHeap(2L * Integer.BYTES * preset.settings().size().pixels());
      return Stills.frame(job, frame).toImage();
    }
  }

  /** Renders the video to an MP4 file, or to PNG frames if the name is like {@code %05d.png}. */
  public void render(Path output) throws IOException {
    Progress notices =
        Progress.noticesTo(
            text -> System.getLogger("mandelreel").log(System.Logger.Level.WARNING, text));
    try (Job job = new Job(preset, threads, notices)) {
      Videos.render(job, new FrameRange(0, frames), output);
    }
  }
}
