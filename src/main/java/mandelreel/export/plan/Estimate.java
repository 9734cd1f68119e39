package mandelreel.export.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import mandelreel.export.schedule.Job;
import mandelreel.film.Film;
import mandelreel.frame.CostProbe;
import mandelreel.frame.FrameCost;
import mandelreel.preset.Settings;

/**
 * What rendering a film to MP4 will take. Iterating is timed on this machine, at frames along the
 * path. Drawing and encoding are modelled by {@link FrameCost}, and scaled by a {@link Yardstick}.
 *
 * @param complete false if time ran out before the whole path was looked at, so that the figures
 *     are lower bounds
 */
public record Estimate(double seconds, double bytes, boolean complete) {
  static final int PLACES = 12;
  private static final int MOST_ROUNDS = 64;

  /** After this time no further round of measurements begins. */
  private static final double ENOUGH_SECONDS = 2;

  /** After this time the round under way is interrupted. */
  private static final int DEADLINE_SECONDS = 15;

  /** Starting the JVM and compiling the hot loops. */
  private static final double WARM_UP_SECONDS = 2.5;

  /** Bits for each pixel: where it is smooth, and more for each unit of busyness. */
  private static final double BITS = 0.009;

  private static final double BITS_BUSYNESS = 0.56;

  /** The motion in one frame for which those figures hold: a doubling a second at 60 fps. */
  private static final double USUAL_MOTION = 1.0 / 60;

  /** Measures the film, on the calling thread, for a few seconds at most. */
  public static Estimate of(Job job) {
    Film film = job.film();
    double slowness = Yardstick.slowness();
    List<List<FrameCost>> rounds = new ArrayList<>();
    try (Deadline deadline = new Deadline(DEADLINE_SECONDS)) {
      measure(film, rounds, deadline);
    }
    List<FrameCost> first = rounds.get(0);
    double seconds = 0;
    double bytes = 0;
    for (int place = 0; place < PLACES; place++) {
      List<FrameCost> costs = at(rounds, Math.min(place, first.size() - 1));
      for (FrameCost cost : costs) {
        double frames = (double) film.frames() / PLACES / costs.size();
        double pixels = slowness * cost.pixelSeconds(film, frame(film, place));
        seconds += frames * (cost.countingSeconds() + pixels);
        bytes += frames * Math.min(bytes(cost, film.settings()), mostFrameBytes(film.settings()));
      }
    }
    bytes = Math.min(bytes, film.settings().filesize().orElse(bytes));
    int cores = Math.min(job.workers().threads(), Runtime.getRuntime().availableProcessors());
    return new Estimate(
        slowness * WARM_UP_SECONDS + seconds / cores, bytes, first.size() == PLACES);
  }

  /** The same with a sound of so many bytes, which shares {@code filesize} with the picture. */
  public Estimate withSound(long soundBytes, Settings settings) {
    double sum = bytes + soundBytes;
    return new Estimate(seconds, Math.min(sum, settings.filesize().orElse(sum)), complete);
  }

  /** The frame that stands for one of the {@link #PLACES}. */
  static int frame(Film film, int place) {
    return (int) (film.frames() * (place + 0.5) / PLACES);
  }

  private static void measure(Film film, List<List<FrameCost>> rounds, Deadline deadline) {
    CostProbe probe = new CostProbe(film);
    try {
      // The first round also pays for probes, reference orbits and the JIT, so a second is due.
      while (rounds.size() < 2
          || (rounds.size() < MOST_ROUNDS && deadline.elapsed() < ENOUGH_SECONDS)) {
        List<FrameCost> round = new ArrayList<>();
        rounds.add(round);
        for (int place = 0; place < PLACES; place++) {
          round.add(probe.of(frame(film, place)));
        }
      }
    } catch (CancellationException e) {
      if (!deadline.passed()) {
        throw e;
      }
    }
  }

  /**
   * The later half of the costs measured at a place, since earlier rounds ran cold. A blank frame's
   * if none was measured.
   */
  private static List<FrameCost> at(List<List<FrameCost>> rounds, int place) {
    if (place < 0) {
      return List.of(new FrameCost(0, 0, 0, USUAL_MOTION));
    }
    List<FrameCost> all =
        rounds.stream()
            .filter(round -> place < round.size())
            .map(round -> round.get(place))
            .toList();
    return all.subList(all.size() / 2, all.size());
  }

  private static double mostFrameBytes(Settings settings) {
    return settings.bitrate().orElse(Double.POSITIVE_INFINITY) / 8 / settings.fps().perSecond();
  }

  private static double bytes(FrameCost cost, Settings settings) {
    double quality =
        switch (settings.quality()) {
          case DRAFT -> 0.55;
          case GOOD -> 1;
          case BEST -> 2;
        };
    double motion = Math.max(0.1, Math.min(2.5, Math.sqrt(cost.motion() / USUAL_MOTION)));
    return settings.size().pixels()
        * (BITS + BITS_BUSYNESS * cost.busyness())
        * motion
        * quality
        / 8;
  }
}
