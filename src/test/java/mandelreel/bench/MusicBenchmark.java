package mandelreel.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import mandelreel.testing.Track;

/** Times a whole command that listens to five minutes of sound, and does little else. */
final class MusicBenchmark {
  private MusicBenchmark() {}

  static void run() throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of("target", "music")).toAbsolutePath();
    Path wav = Track.song(300, 128).write(folder.resolve("mono.wav"));
    for (String format : List.of("wav", "mp3", "m4a", "flac")) {
      Path song = folder.resolve("song." + format);
      Timed.of("ffmpeg -v error -y -i".split(" "), wav, "-ac 2 -b:a 192k".split(" "), song);
      double[] seconds = new double[3];
      for (int run = 0; run < seconds.length; run++) {
        seconds[run] =
            Timed.mandelreel(
                    List.of(),
                    "preview",
                    "overview",
                    "--set=size=16x16",
                    "--set=slope.add=beat",
                    "--set=audio=" + song)
                .wall();
      }
      Arrays.sort(seconds);
      System.out.printf(Locale.ROOT, "five minutes of %s: %.1f s (median)%n", format, seconds[1]);
    }
  }
}
