package mandelreel.studio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Set;
import mandelreel.film.Film;
import mandelreel.music.Level;
import mandelreel.music.Score;
import mandelreel.music.Song;
import mandelreel.preset.syntax.TextFile;
import mandelreel.studio.edit.Opener;
import mandelreel.studio.http.Exchange;
import mandelreel.studio.http.Refusal;

/** The soundtrack: taking one from the page, and telling the page what is in it. */
final class Sounds {
  static final int MOST_BYTES = 200 << 20;

  private static final Set<String> EXTENSIONS =
      Set.of("wav", "mp3", "m4a", "aac", "flac", "ogg", "oga", "opus", "aif", "aiff");
  private static final int LEVELS = 1200;
  private static final int MOST_BEATS = 20_000;

  /** Times are the video's, and the levels are spread evenly over it. */
  record Heard(float[] levels, double[] beats, double[] changes, double tempo, double start) {}

  private Sounds() {}

  static boolean isSound(String fileName) {
    return EXTENSIONS.contains(TextFile.extension(fileName));
  }

  /** Stores a request's body in the output folder, where it replaces nothing. */
  static Path store(Exchange exchange, String fileName, Opener opener) throws IOException {
    Path name = Path.of(Opener.safe(fileName));
    Path scratch =
        opener.firstSuitable(
            ".dropped", "tmp", free -> !Files.exists(free, LinkOption.NOFOLLOW_LINKS));
    Files.createDirectories(scratch.toAbsolutePath().resolveSibling(""));
    Files.createFile(scratch);
    try {
      exchange.saveBody(scratch, MOST_BYTES);
      Path file =
          opener.firstSuitable(
              TextFile.stem(name),
              TextFile.extension(name),
              other -> !Files.exists(other, LinkOption.NOFOLLOW_LINKS) || same(other, scratch));
      return Files.exists(file) ? file : Files.move(scratch, file);
    } finally {
      Files.deleteIfExists(scratch);
    }
  }

  private static boolean same(Path file, Path other) {
    try {
      return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
          && Files.mismatch(file, other) < 0;
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The one sound that the page can fetch. */
  static Path fileOf(Film film) {
    Path audio = film.settings().audio();
    if (audio == null || !isSound(audio.toString())) {
      throw new Refusal(Refusal.NOT_FOUND, "There is no soundtrack that a browser plays");
    }
    return audio;
  }

  static Heard listen(Film film) {
    Score score = film.preset().listened().score();
    double seconds = film.settings().fps().secondsAt(film.frames() - 1);
    float[] levels = new float[film.settings().audio() == null ? 0 : LEVELS];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (float) score.level(Level.LOUD, seconds * (i + 0.5) / LEVELS);
    }
    double[] changes = score.changes().stream().mapToDouble(Song.Change::seconds).toArray();
    // Beats go on past the end, since the last keyframe can be dragged there.
    return new Heard(
        levels,
        score.beatsBefore(2 * seconds, MOST_BEATS),
        changes,
        score.tempo(),
        film.settings().music().start());
  }
}
