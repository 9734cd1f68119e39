package mandelreel.music;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A song as a video hears it, with the preset's word on its beat. Times are the video's. */
public final class Score {
  /** The share of the time to the next beat in which a pulse dies away. */
  private static final double PULSE = 0.9;

  /** Rounding must not make a pulse miss the frame that is at its very time. */
  private static final double TOLERANCE = 1e-9;

  /**
   * The keys that tie a video to a song.
   *
   * @param start the seconds into the song at which the video starts
   * @param bpm beats a minute, if given
   * @param oneBeat the time of any one beat, if given
   */
  public record Keys(double start, OptionalDouble bpm, OptionalDouble oneBeat) {}

  private final @Nullable Song song;
  private final Keys keys;

  /** Those that were heard, or with a given tempo the first alone. */
  private final double[] beats;

  public Score(@Nullable Song song, Keys keys) {
    this.song = song;
    this.keys = keys;
    if (keys.bpm().isPresent()) {
      double period = 60 / keys.bpm().getAsDouble();
      double one =
          keys.oneBeat().orElseGet(() -> song == null ? 0 : song.bestStart(period) - keys.start());
      beats = new double[] {one - period * Math.floor(one / period + TOLERANCE)};
    } else {
      double[] heard =
          song == null
              ? new double[0]
              : DoubleStream.of(song.beats()).map(beat -> beat - keys.start()).toArray();
      double[] placed =
          keys.oneBeat().isEmpty() || heard.length < 2
              ? heard
              : movedTo(keys.oneBeat().getAsDouble(), heard);
      double[] within = DoubleStream.of(placed).filter(beat -> beat >= 0).toArray();
      beats = within.length < 2 ? new double[0] : within;
    }
  }

  /** Moves every beat by the same share of the way to the next, so that one falls on a time. */
  private static double[] movedTo(double seconds, double[] beats) {
    double share = Math.IEEEremainder(count(beats, seconds), 1);
    return IntStream.range(0, beats.length)
        .mapToDouble(i -> beats[i] + share * gap(beats, share < 0 ? i - 1 : i))
        .toArray();
  }

  /** The seconds from a beat to the next. Beyond the ends, the nearest gap stands in. */
  private static double gap(double[] beats, int index) {
    int within = Math.max(0, Math.min(beats.length - 2, index));
    return beats[within + 1] - beats[within];
  }

  private static double count(double[] beats, double seconds) {
    int found = Arrays.binarySearch(beats, seconds);
    int index = Math.max(0, found >= 0 ? found : -found - 2);
    return index + (seconds - beats[index]) / gap(beats, index);
  }

  public boolean hasBeat() {
    return beats.length > 0;
  }

  /** Beats a minute, where half of the song is faster; 0 without a beat. */
  public double tempo() {
    if (beats.length < 2) {
      return keys.bpm().orElse(0);
    }
    // Over many beats, since each is placed only to a hundredth of a second.
    int span = Math.min(16, beats.length - 1);
    double[] tempos =
        IntStream.range(span, beats.length)
            .mapToDouble(i -> 60 * span / (beats[i] - beats[i - span]))
            .sorted()
            .toArray();
    return tempos[tempos.length / 2];
  }

  public double level(Level level, double seconds) {
    return song == null ? 0 : song.level(level, keys.start() + seconds);
  }

  /** The times of the beats before a time, but no more than so many. */
  public double[] beatsBefore(double seconds, int most) {
    DoubleStream all =
        keys.bpm().isEmpty()
            ? DoubleStream.of(beats)
            : IntStream.range(0, most)
                .mapToDouble(i -> beats[0] + i * 60 / keys.bpm().getAsDouble());
    return all.takeWhile(beat -> beat < seconds).limit(most).toArray();
  }

  /** Beats since the first, with a fraction. It rests before and after those that were heard. */
  public double beats(double seconds) {
    if (keys.bpm().isPresent()) {
      return (seconds - beats[0]) * keys.bpm().getAsDouble() / 60;
    }
    return hasBeat() ? Math.max(0, Math.min(beats.length, count(beats, seconds))) : 0;
  }

  /** 1 on each beat, and falling to 0 before the next. */
  public double pulse(double seconds) {
    double count = beats(seconds) + TOLERANCE;
    if (keys.bpm().isEmpty()
        && (!hasBeat() || seconds + TOLERANCE < beats[0] || count >= beats.length)) {
      return 0;
    }
    double left = Math.max(0, 1 - (count - Math.floor(count)) / PULSE);
    return left * left * left;
  }

  /** Where the song changes. Each is on a beat, if one is near. */
  public List<Song.Change> changes() {
    return (song == null ? List.<Song.Change>of() : song.changes())
        .stream()
            .map(
                change ->
                    new Song.Change(onBeat(change.seconds() - keys.start()), change.strength()))
            .filter(change -> change.seconds() > 0)
            .toList();
  }

  private double onBeat(double seconds) {
    long nearest = Math.round(beats(seconds));
    if (keys.bpm().isPresent()) {
      return beats[0] + nearest * 60 / keys.bpm().getAsDouble();
    }
    return nearest < beats.length && Math.abs(beats[(int) nearest] - seconds) < 0.6
        ? beats[(int) nearest]
        : seconds;
  }
}
