package mandelreel.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import mandelreel.export.plan.Estimate;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.machine.HotSpot;
import mandelreel.preset.Presets;

/** Holds the estimates of {@code plan} against videos that their constants were not fitted to. */
final class EstimateBenchmark {
  private static final List<String> VIDEOS =
      List.of(
          "tour size=1280x720",
          "whirl size=1920x1080",
          "relief size=960x540 look=silk",
          "paisley size=640x360",
          "pinwheel size=640x360 transfer=histogram");

  private EstimateBenchmark() {}

  static void run() throws IOException, InterruptedException {
    HotSpot.advise(); // as the command does
    for (String video : VIDEOS) {
      List<String> words = List.of(video.split(" "));
      List<String> keys = words.subList(1, words.size());
      Estimate estimate;
      int threads = Runtime.getRuntime().availableProcessors();
      try (Job job = new Job(Presets.load(words.get(0), keys), threads, Progress.SILENT)) {
        estimate = Estimate.of(job);
      }
      Timed real =
          Timed.mandelreel(
              List.of(), "render", words.get(0), keys.stream().map(key -> "--set=" + key).toList());
      System.out.printf(
          Locale.ROOT,
          "%-45s %5.1f s, estimated %.2f times that; %5.1f MB, estimated %.2f times that%n",
          video,
          real.wall(),
          estimate.seconds() / real.wall(),
          real.megabytes(),
          estimate.bytes() / 1e6 / real.megabytes());
    }
  }
}
