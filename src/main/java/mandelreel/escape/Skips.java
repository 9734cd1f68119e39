package mandelreel.escape;

import mandelreel.number.FloatExpComplex;

/** Finds the lanes that may skip a span, and takes them through its bilinear map. */
final class Skips {
  /** Within this many doublings of 1, the factors of a map are safe in doubles. */
  private static final int PLAIN_FACTOR = 500;

  private final Offsets lanes;
  private final int[] odd;
  private final Plane plane;
  private final Outcomes outcomes;

  Skips(Workspace space, Plane plane, Outcomes outcomes) {
    lanes = space.lanes;
    odd = space.odd;
    this.plane = plane;
    this.outcomes = outcomes;
  }

  /** Moves the lanes that cannot skip the span to the front, and counts them. */
  int partition(Span span, int size) {
    int slow = countSlow(span, size);
    int back = slow;
    for (int front = 0; front < slow && slow < size; front++) {
      if (maySkip(span, front) != 0) {
        while (maySkip(span, back) != 0) {
          back++;
        }
        lanes.swap(front, back++);
      }
    }
    return slow;
  }

  /** Free of branches, so that the JIT vectorises it. */
  private int countSlow(Span span, int size) {
    int slow = size;
    for (int lane = 0; lane < size; lane++) {
      slow += maySkip(span, lane);
    }
    return slow;
  }

  /** Minus one for yes, zero for no. */
  private int maySkip(Span span, int lane) {
    return ((lanes.dzKey[lane] - span.dzReach) & (lanes.dcKey[lane] - span.dcReach)) >> 31;
  }

  /** Skips a range of lanes past the span that starts at the index. Returns the range's new end. */
  int skip(Span span, long index, int from, int to) {
    FloatExpComplex a = span.map.a();
    FloatExpComplex b =
        plane.julia() ? FloatExpComplex.ZERO : span.map.b().scaled(plane.exponent());
    boolean plain = a.exponent() > -PLAIN_FACTOR && b.exponent() < PLAIN_FACTOR;
    skipWide(a, b, skipPlain(a, b, plain ? 0 : 1, from, to));
    Derivatives derivatives = outcomes.derivatives;
    for (int lane = from; derivatives != null && lane < to; lane++) {
      derivatives.map(lanes.sample[lane], a, b);
    }
    int end = to;
    if (mayBeInside(span, from, to)) {
      for (int lane = to - 1; lane >= from; lane--) {
        double lowest = lanes.gainLog[lane] - span.gain + span.dip + 1;
        if (outcomes.inside(lane, index + span.length, lowest)) {
          lanes.copy(--end, lanes, lane);
        }
      }
    }
    return end;
  }

  /** Lists the lanes that need more range than doubles have, which is all if {@code wide} is 1. */
  private int skipPlain(FloatExpComplex a, FloatExpComplex b, int wide, int from, int to) {
    double ax = a.x();
    double ay = a.y();
    double bx = b.x();
    double by = b.y();
    double[] xs = lanes.x;
    double[] ys = lanes.y;
    double[] cx = lanes.cx;
    double[] cy = lanes.cy;
    int[] exponent = lanes.exponent;
    int[] dzKey = lanes.dzKey;
    int[] strictness = lanes.strictness;
    int[] others = odd;
    int count = 0;
    for (int lane = from; lane < to; lane++) {
      if ((exponent[lane] | wide) == 0) {
        double x = ax * xs[lane] - ay * ys[lane] + (bx * cx[lane] - by * cy[lane]);
        double y = ax * ys[lane] + ay * xs[lane] + (bx * cy[lane] + by * cx[lane]);
        int key = Offsets.key(x * x + y * y);
        if (key >= Offsets.LOWEST_PLAIN_KEY) {
          xs[lane] = x;
          ys[lane] = y;
          dzKey[lane] = key + strictness[lane];
          continue;
        }
      }
      others[count++] = lane;
    }
    return count;
  }

  private void skipWide(FloatExpComplex a, FloatExpComplex b, int count) {
    for (int i = 0; i < count; i++) {
      int lane = odd[i];
      double x = lanes.x[lane];
      double y = lanes.y[lane];
      double cx = lanes.cx[lane];
      double cy = lanes.cy[lane];
      int exponent = lanes.exponent[lane] + a.exponent();
      int top = Math.max(exponent, b.exponent());
      double own = FloatExpComplex.powerOfTwo(exponent - top);
      double drift = FloatExpComplex.powerOfTwo(b.exponent() - top);
      lanes.set(
          lane,
          (a.re() * x - a.im() * y) * own + (b.re() * cx - b.im() * cy) * drift,
          (a.re() * y + a.im() * x) * own + (b.re() * cy + b.im() * cx) * drift,
          top);
    }
  }

  /** Adds the span's gain, and tells whether any derivative became small on the way. */
  private boolean mayBeInside(Span span, int from, int to) {
    double[] gainLog = lanes.gainLog;
    double gain = span.gain;
    double bound = Outcomes.INSIDE_AT_MOST - span.dip;
    long signs = 0;
    for (int lane = from; lane < to; lane++) {
      signs |= Double.doubleToRawLongBits(gainLog[lane] - bound);
      gainLog[lane] += gain;
    }
    return signs < 0;
  }
}
