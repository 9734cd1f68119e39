package mandelreel.escape;

import mandelreel.number.FloatExpComplex;

/** Takes one point through one leaf with every check at every iteration. */
final class Stepper {
  /** A point is rebased when its squared magnitude over the reference's leaves this range. */
  static final double LOWEST_RATIO = 0.25;

  static final double HIGHEST_RATIO = 16;

  private final Offsets lanes;
  private final Plane plane;
  private final Outcomes outcomes;

  Stepper(Offsets lanes, Plane plane, Outcomes outcomes) {
    this.lanes = lanes;
    this.plane = plane;
    this.outcomes = outcomes;
  }

  /** Returns whether the point is still in the sweep after the leaf that starts at the index. */
  boolean step(int lane, Leaf leaf, long index) {
    boolean stays =
        (lanes.exponent[lane] == 0 && leaf.delicate == null)
            ? stepPlain(lane, leaf, index)
            : stepWide(lane, leaf, index);
    if (stays && leaf.last) {
      outlive(lane, leaf, index + leaf.length);
      return false;
    }
    return stays;
  }

  private boolean stepPlain(int lane, Leaf leaf, long index) {
    double cx = lanes.cx[lane] * plane.unit();
    double cy = lanes.cy[lane] * plane.unit();
    double x = lanes.x[lane];
    double y = lanes.y[lane];
    double gain = 1;
    double lowest = 1;
    boolean rebased = false;
    int k = 0;
    for (; k < leaf.length; k++) {
      double referenceX = leaf.terms[2 * k];
      double referenceY = leaf.terms[2 * k + 1];
      double zx = referenceX + x;
      double zy = referenceY + y;
      double norm = zx * zx + zy * zy;
      if (norm > 4) {
        escape(lane, index + k, zx, zy);
        return false;
      }
      double reference = referenceX * referenceX + referenceY * referenceY;
      if ((norm < LOWEST_RATIO * reference || norm > HIGHEST_RATIO * reference) && reference > 0) {
        x = zx;
        y = zy;
        rebased = true;
        break;
      }
      if (outcomes.derivatives != null) {
        outcomes.derivatives.step(lanes.sample[lane], FloatExpComplex.of(zx, zy, 0));
      }
      gain *= 4 * norm;
      lowest = gain < lowest ? gain : lowest;
      double tx = referenceX + zx;
      double ty = referenceY + zy;
      double nextX = tx * x - ty * y + cx;
      y = tx * y + ty * x + cy;
      x = nextX;
    }
    if (outcomes.inside(lane, index + k, lanes.gainLog[lane] + Math.getExponent(lowest) + 2)) {
      return false;
    }
    lanes.amplify(lane, gain, 0);
    lanes.set(lane, x, y, 0);
    if (rebased) {
      outcomes.rebase(lane, index + k);
    }
    return !rebased;
  }

  private boolean stepWide(int lane, Leaf leaf, long index) {
    FloatExpComplex dc = FloatExpComplex.of(lanes.cx[lane], lanes.cy[lane], plane.exponent());
    FloatExpComplex dz = lanes.dz(lane);
    for (int k = 0; k < leaf.length; k++) {
      Leaf.Term term = leaf.term(k);
      FloatExpComplex z = term.z().plus(dz);
      FloatExpComplex sum = term.z().plus(z);
      double norm = z.x() * z.x() + z.y() * z.y();
      if (norm > 4 + Leaf.GRAZING) {
        escape(lane, index + k, z.x(), z.y());
        return false;
      }
      // The real part of (2Z + dz)* dz is what dz adds to the squared magnitude.
      if (norm > 4 - Leaf.GRAZING && exceeds(sum.conjugate().times(dz), term.margin())) {
        outcomes.noteEscape(lane, index + k);
      }
      int ratio = Offsets.key(z) - Offsets.key(term.z());
      if ((ratio < Offsets.key(LOWEST_RATIO) || ratio > Offsets.key(HIGHEST_RATIO))
          && !(index == 0 && term.z().isZero())) {
        lanes.set(lane, z);
        outcomes.rebase(lane, index + k);
        return false;
      }
      lanes.amplify(lane, z.re() * z.re() + z.im() * z.im(), 2 * z.exponent() + 2);
      if (outcomes.inside(lane, index + k, lanes.gainLog[lane] + 1)) {
        return false;
      }
      if (outcomes.derivatives != null) {
        outcomes.derivatives.step(lanes.sample[lane], z);
      }
      dz = sum.timesPlus(dz, dc);
    }
    lanes.set(lane, dz);
    return true;
  }

  private static boolean exceeds(FloatExpComplex value, FloatExpComplex bound) {
    return FloatExpComplex.of(value.re(), 0, value.exponent()).minus(bound).re() > 0;
  }

  /** The reference orbit has escaped at the index. */
  private void outlive(int lane, Leaf leaf, long index) {
    FloatExpComplex dz = lanes.dz(lane);
    double zx = leaf.endX() + dz.x();
    double zy = leaf.endY() + dz.y();
    if (zx * zx + zy * zy <= 4) {
      lanes.set(lane, FloatExpComplex.of(zx, zy, 0));
      outcomes.rebase(lane, index);
    } else {
      escape(lane, index, zx, zy);
    }
  }

  private void escape(int lane, long index, double zx, double zy) {
    outcomes.noteEscape(lane, index);
    outcomes.escapes(lane, index, zx, zy);
  }
}
