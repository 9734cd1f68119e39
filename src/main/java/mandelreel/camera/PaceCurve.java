package mandelreel.camera;

import java.util.Arrays;
import mandelreel.expression.Curve;
import mandelreel.expression.Expression;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;

/** What {@code pace.add} adds to every leg's pace, in short steps of time. */
final class PaceCurve {
  static final PaceCurve NONE = new PaceCurve(new double[0], 1);

  private static final double SLOWEST = 0.05;

  /** Beside a higher pace than this, the others would be lost in rounding. */
  private static final double MOST_ADDED = 1e6;

  private final double[] added;
  private final double step;

  private PaceCurve(double[] added, double step) {
    this.added = added;
    this.step = step;
  }

  static PaceCurve of(Settings settings, Signals signals) {
    Expression expression = settings.expressions().get(Key.PACE_ADD);
    if (expression == null) {
      return NONE;
    }
    Curve curve = new Curve(expression, signals, signals.end());
    double step = Curve.step(signals.end(), expression.instructions().size());
    double[] added = new double[(int) (signals.end() / step) + 1];
    Arrays.setAll(added, i -> Math.min(MOST_ADDED, curve.at((i + 0.5) * step)));
    return new PaceCurve(added, step);
  }

  /** The seconds, from a start, for a leg that would take {@code plain} ones at its own pace. */
  double secondsFor(double start, double pace, double plain) {
    if (added.length == 0) {
      return plain;
    }
    double now = start;
    double left = plain;
    int i = stepAt(start);
    for (; i + 1 < added.length && ((i + 1) * step - now) * factor(pace, i) < left; i++) {
      left -= ((i + 1) * step - now) * factor(pace, i);
      now = (i + 1) * step;
    }
    return now + left / factor(pace, i) - start;
  }

  /** The clock of a leg that lasts from one time to another. */
  Clock clock(double start, double end, double pace) {
    return new Clock(start, end, pace);
  }

  private double factor(double pace, int index) {
    return Math.max(SLOWEST, pace + added[index]) / pace;
  }

  private int stepAt(double seconds) {
    return (int) Math.max(0, Math.min(added.length - 1, seconds / step));
  }

  /** A leg's own time, which runs faster where the pace is higher, and is right at both ends. */
  final class Clock {
    private final double start;
    private final double pace;

    /** The integral of the factor, up to the start of each step from that of the leg's start on. */
    private final double[] integrals;

    private final double scale;

    private Clock(double start, double end, double pace) {
      this.start = start;
      this.pace = pace;
      boolean even = added.length == 0 || end <= start;
      integrals = new double[even ? 0 : stepAt(end) - stepAt(start) + 1];
      for (int i = 1; i < integrals.length; i++) {
        integrals[i] = integrals[i - 1] + step * factor(pace, stepAt(start) + i - 1);
      }
      scale = even ? 1 : (end - start) / (integral(end) - integral(start));
    }

    /** Its seconds since the leg's start, at a time within the leg. */
    double elapsed(double seconds) {
      return integrals.length == 0
          ? seconds - start
          : (integral(seconds) - integral(start)) * scale;
    }

    /** How many times as fast as real time it runs. */
    double rate(double seconds) {
      return integrals.length == 0 ? 1 : factor(pace, stepAt(seconds)) * scale;
    }

    private double integral(double seconds) {
      int index = stepAt(seconds);
      return integrals[index - stepAt(start)] + (seconds - index * step) * factor(pace, index);
    }
  }
}
