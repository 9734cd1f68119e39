package mandelreel.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import mandelreel.camera.Playhead;
import mandelreel.camera.Position;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.file.OutputFile;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.frame.DirectRenderer;
import mandelreel.image.Jpeg;
import mandelreel.image.Png;
import mandelreel.image.PngText;
import mandelreel.machine.Vectorization;
import mandelreel.pixel.Frame;
import mandelreel.preset.Size;
import mandelreel.preset.syntax.TextFile;

/** Single pictures of a film, each computed alone. */
public final class Stills {
  private Stills() {}

  /** A frame of the video. */
  public static Frame frame(Job job, int frame) {
    return picture(job, job.film().position(frame), () -> job.film().shot(frame));
  }

  /** A moment that may lie between frames. */
  public static Frame still(Job job, Playhead now) {
    return picture(job, now.position(), () -> job.film().still(now));
  }

  /** Writes a picture as JPEG if the name says so, and else as a PNG that carries the preset. */
  public static void write(Job job, Frame picture, Path target) throws IOException {
    try (OutputFile output = OutputFile.create(target)) {
      if (isJpeg(target)) {
        job.warnOfEightBits("JPEG", "write a .png");
        job.requireHeap((long) (Frame.BYTES_PER_PIXEL + Integer.BYTES) * picture.pixels().length);
        Jpeg.write(picture, output.stream());
      } else {
        PngText preset = EmbeddedPreset.forPng(job.film().preset().selfContainedText());
        Png.write(picture, job.film().deep(), List.of(preset), output.stream(), job.workers());
      }
      output.commit();
    }
  }

  public static boolean isJpeg(Path file) {
    return List.of("jpg", "jpeg").contains(TextFile.extension(file));
  }

  /** Writes the whole count of every pixel as CSV: a line to a row, and -1 for the inside. */
  public static void writeCounts(Job job, Playhead now, Path target) throws IOException {
    Film film = job.film();
    Size size = film.settings().size();
    job.requireHeap(Integer.BYTES * size.pixels());
    int[] counts = new int[(int) size.pixels()];
    int iterations = film.iterations(now.position());
    renderer(job).count(film.camera().view(now), iterations, counts, reporter(job));
    try (OutputFile output = OutputFile.create(target)) {
      OutputStream out = output.stream();
      for (int y = 0; y < size.height(); y++) {
        StringBuilder line = new StringBuilder();
        for (int x = 0; x < size.width(); x++) {
          line.append(counts[y * size.width() + x]).append(x + 1 < size.width() ? ',' : '\n');
        }
        out.write(line.toString().getBytes(US_ASCII));
      }
      out.flush();
      output.commit();
    }
  }

  private static Frame picture(Job job, Position position, Supplier<Shot> shooting) {
    job.requireHeap(Frame.BYTES_PER_PIXEL * job.film().settings().size().pixels());
    job.progress().stage(Progress.MEASURING);
    job.film().prepare(position, job.workers());
    job.progress().stage(Progress.ITERATING);
    Shot shot = shooting.get();
    return renderer(job).render(shot, reporter(job));
  }

  private static DirectRenderer renderer(Job job) {
    return new DirectRenderer(job.film(), job.film().settings().size(), job.workers());
  }

  private static IntConsumer reporter(Job job) {
    long total = job.film().settings().size().pixels();
    AtomicLong done = new AtomicLong();
    Vectorization kernels = job.film().samplers().vectorization();
    kernels.progress(0);
    job.progress().update(Progress.Unit.PIXELS, 0, total);
    return pixels -> {
      long sum = done.addAndGet(pixels);
      kernels.progress((double) sum / total);
      job.progress().update(Progress.Unit.PIXELS, sum, total);
    };
  }
}
