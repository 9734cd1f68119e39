package mandelreel.bench;

import java.io.IOException;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the named benchmarks, or all of them. The manual's page on performance explains each. */
public final class Benchmark {
  private static final List<String> ALL =
      List.of(
          "kernel",
          "dives",
          "looks",
          "formulas",
          "pictures",
          "timeline",
          "shaders",
          "music",
          "ffmpeg",
          "machines",
          "estimates",
          "stills",
          "memory",
          "encoder",
          "split",
          "studio",
          "discover");

  private Benchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    for (String name : args[0].equals("all") ? ALL : List.of(args[0].split(","))) {
      System.out.println("== " + name);
      switch (name) {
        case "kernel" -> KernelBenchmark.run();
        case "dives" -> VideoBenchmark.dives();
        case "looks" -> VideoBenchmark.looks();
        case "formulas" -> VideoBenchmark.formulas();
        case "pictures" -> VideoBenchmark.pictures();
        case "timeline" -> {
          VideoBenchmark.timeline();
          WatchBenchmark.run();
        }
        case "shaders" -> VideoBenchmark.shaders();
        case "music" -> MusicBenchmark.run();
        case "ffmpeg" -> ProductBenchmark.ffmpeg();
        case "machines" -> {
          VideoBenchmark.narrow();
          ChainBenchmark.run();
        }
        case "estimates" -> EstimateBenchmark.run();
        case "stills" -> ProductBenchmark.stills();
        case "memory" -> ProductBenchmark.memory();
        case "encoder" -> EncoderBenchmark.main(new String[0]);
        case "split" -> SplitBenchmark.run(ProductBenchmark.location("split"), 6, 30);
        case "studio" -> FirstPictureBenchmark.run();
        case "discover" -> DiscoverBenchmark.run();
        default -> throw new IllegalArgumentException("choose from all and " + ALL);
      }
    }
  }
}
