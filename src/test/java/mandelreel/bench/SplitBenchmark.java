package mandelreel.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import mandelreel.export.Encoding;
import mandelreel.export.Videos;
import mandelreel.export.container.Join;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Part;
import mandelreel.export.schedule.Partitioner;
import mandelreel.export.schedule.Progress;
import mandelreel.export.schedule.Segments;
import mandelreel.export.segment.Reuse;
import mandelreel.number.Figures;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;

/** What splitting a video costs, in CPU seconds of one thread. Probes are timed once, apart. */
final class SplitBenchmark {
  private SplitBenchmark() {}

  static void run(Path file, int... partCounts) throws IOException {
    Preset preset = Presets.load(file, List.of());
    Path folder = Files.createTempDirectory("split");
    Path video = folder.resolve("video.mp4");
    try (Job job = new Job(preset, 1, Progress.SILENT)) {
      Segments all = Segments.of(new FrameRange(0, job.film().frames()), preset.settings().fps());
      double start = seconds();
      Partitioner.costs(job.film(), job.workers(), all, all.size(), 0, all.size());
      job.film().prepare(0, all.range().end(), job.workers());
      print("%d segments; probes and estimates %.2f s", all.size(), seconds() - start);
      for (int segment : new int[] {all.size() / 4, all.size() - 1}) {
        Videos.render(job, all.get(segment), video); // warms the JIT compiler up
      }
      Files.delete(video);
      double whole = time(job, all, Part.WHOLE, video);
      print("whole %.2f s, %.1f MB", whole, Files.size(video) / 1e6);
      for (int count : partCounts) {
        split(job, all, count, whole, video);
      }
    }
    Files.delete(video);
    Files.delete(folder);
  }

  private static void split(Job job, Segments all, int count, double whole, Path video)
      throws IOException {
    List<Path> files = new ArrayList<>();
    double[] times = new double[count];
    for (int i = 0; i < count; i++) {
      files.add(video.resolveSibling(i + ".mp4"));
      times[i] = time(job, all, new Part(i + 1, count), files.get(i));
    }
    double start = seconds();
    Join.write(files, false, video);
    double join = seconds() - start;
    print(
        "%d parts: %.2f times the work; speed-up %.1f side by side; join %.2f s",
        count,
        DoubleStream.of(times).sum() / whole,
        whole / DoubleStream.of(times).max().orElseThrow(),
        join);
    print("  %s", DoubleStream.of(times).mapToObj(time -> Figures.fixed(time, 2)).toList());
    for (Path file : files) {
      Files.delete(file);
    }
  }

  private static double time(Job job, Segments all, Part part, Path file) throws IOException {
    double start = seconds();
    Videos.render(job, all.range(), part, Encoding.DEFAULT, Reuse.MATCHING, file);
    return seconds() - start;
  }

  private static double seconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
