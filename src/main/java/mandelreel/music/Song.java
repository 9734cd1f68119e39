package mandelreel.music;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** What listening to a sound file finds. Times are seconds from the file's start. */
public final class Song implements Serializable {
  private static final long serialVersionUID = 1;

  /** A watched preset, or one in the studio, is read again and again with the same sound. */
  private static final AtomicReference<@Nullable Heard> LATEST = new AtomicReference<>();

  private record Heard(List<Object> stamp, Song song) {}

  /** A change of section, by so many decibels in the mean band. */
  public record Change(double seconds, double strength) implements Serializable {}

  private final EnumMap<Level, float[]> levels = new EnumMap<>(Level.class);
  private final float[] onsets;
  private final double[] beats;
  private final Change[] changes;

  private Song(Spectrogram spectrogram) {
    double reference = Level.reference(spectrogram);
    for (Level level : Level.values()) {
      levels.put(level, level.follow(spectrogram, reference));
    }
    onsets = Onsets.of(spectrogram, reference);
    beats = BeatTracker.beats(onsets);
    changes = Sections.of(spectrogram, reference, beats).toArray(Change[]::new);
  }

  /**
   * Listens to a file.
   *
   * @throws BadInputException with a cause that can follow the file's name
   */
  public static Song of(Path file) throws IOException {
    List<Object> stamp =
        List.of(file.toAbsolutePath(), Files.size(file), Files.getLastModifiedTime(file));
    Heard heard = LATEST.get();
    if (heard == null || !heard.stamp().equals(stamp)) {
      heard = new Heard(stamp, new Song(Spectrogram.of(file)));
      LATEST.set(heard);
    }
    return heard.song();
  }

  public double seconds() {
    return (double) onsets.length / Spectrogram.FRAMES_PER_SECOND;
  }

  /** From 0 to 1, and 0 outside the song. */
  public double level(Level level, double seconds) {
    return at(Objects.requireNonNull(levels.get(level)), seconds);
  }

  /** None if it has no beat. */
  public double[] beats() {
    return beats.clone();
  }

  public List<Change> changes() {
    return List.of(changes);
  }

  /**
   * The time of the first of evenly spaced beats, so many seconds apart, that fit the song best.
   */
  double bestStart(double period) {
    double best = 0;
    double most = 0;
    for (int frame = 0;
        frame < Math.min(period, seconds()) * Spectrogram.FRAMES_PER_SECOND;
        frame++) {
      double start = (double) frame / Spectrogram.FRAMES_PER_SECOND;
      double sum =
          DoubleStream.iterate(start, time -> time < seconds(), time -> time + period)
              .map(time -> at(onsets, time))
              .sum();
      if (sum > most) {
        most = sum;
        best = start;
      }
    }
    return best;
  }

  private static double at(float[] values, double seconds) {
    double place = seconds * Spectrogram.FRAMES_PER_SECOND;
    if (!(place >= 0 && place < values.length)) {
      return 0;
    }
    int below = (int) place;
    return values[below]
        + (values[Math.min(values.length - 1, below + 1)] - values[below]) * (place - below);
  }
}
