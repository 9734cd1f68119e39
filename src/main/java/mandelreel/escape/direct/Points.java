package mandelreel.escape.direct;

import java.util.Arrays;
import mandelreel.number.Stretch;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.StripeAverage;

/**
 * Where each point of a batch stands on its way through the solver. Arrays are indexed like the
 * batch's {@link SampleBuffer}. Until a point is finished, its count there is the number of the
 * term that it has reached.
 */
public final class Points {
  private static final int NEVER = Integer.MAX_VALUE;

  /** The present term. */
  public final double[] x;

  public final double[] y;

  /** Its derivatives and stripe average, as in {@link Lanes}. Kept only where they are wanted. */
  final double[] dx;

  final double[] dy;
  final double[] ex;
  final double[] ey;
  public final double[] stripe;

  /** The parameter, rounded to doubles. */
  public final double[] cx;

  public final double[] cy;

  /** Room for a {@link Finisher} to list its points. */
  public final int[] queue;

  public final Scratch scratch = new Scratch();

  private final int[] firstEscape;
  private boolean anyEscapeNoted;
  private SampleBuffer samples = new SampleBuffer(0);
  private float[] fraction = {};
  private int tangents;
  private boolean stripes;
  private int limit;
  private Stretch stretch = Stretch.NONE;

  public Points(int capacity) {
    x = new double[capacity + Lanes.PADDING];
    y = new double[x.length];
    dx = new double[x.length];
    dy = new double[x.length];
    ex = new double[x.length];
    ey = new double[x.length];
    stripe = new double[x.length];
    queue = new int[capacity];
    cx = new double[x.length];
    cy = new double[x.length];
    firstEscape = new int[capacity];
  }

  Stretch stretch() {
    return stretch;
  }

  public int capacity() {
    return firstEscape.length;
  }

  public void begin(SampleBuffer batch, Plane plane) {
    scratch.reclaimAll();
    samples = batch;
    fraction = batch.channel(Channel.FRACTION);
    tangents = batch.has(Channel.DISTANCE_X) ? (plane.formula().isAnalytic() ? 1 : 2) : 0;
    stripes = batch.has(Channel.STRIPES);
    limit = plane.limit();
    stretch = plane.stretch();
    anyEscapeNoted = false;
    for (int i = 0; i < batch.size(); i++) {
      cx[i] = plane.cx(batch.x[i]);
      cy[i] = plane.cy(batch.y[i]);
    }
  }

  public SampleBuffer samples() {
    return samples;
  }

  public float[] fraction() {
    return fraction;
  }

  /** How many derivatives each point has: none, one, or two for a formula that is not analytic. */
  public int tangents() {
    return tangents;
  }

  public boolean hasStripes() {
    return stripes;
  }

  /** Whether points have more than their term. */
  public boolean hasExtras() {
    return tangents > 0 || stripes;
  }

  /** Takes a point's derivatives, which it scales, and its stripe average from a lane. */
  public void storeExtras(int sample, Lanes from, int lane, double scale) {
    if (tangents > 0) {
      dx[sample] = from.dx[lane] * scale;
      dy[sample] = from.dy[lane] * scale;
    }
    if (tangents > 1) {
      ex[sample] = from.ex[lane] * scale;
      ey[sample] = from.ey[lane] * scale;
    }
    if (stripes) {
      stripe[sample] = from.stripe[lane];
    }
  }

  public void loadExtras(int sample, Lanes to, int lane, double scale) {
    if (tangents > 0) {
      to.dx[lane] = dx[sample] * scale;
      to.dy[lane] = dy[sample] * scale;
    }
    if (tangents > 1) {
      to.ex[lane] = ex[sample] * scale;
      to.ey[lane] = ey[sample] * scale;
    }
    if (stripes) {
      to.stripe[lane] = stripe[sample];
    }
  }

  /** Gives a point its count. At or past the limit, it is undecided unless an escape was noted. */
  public void endAt(int sample, long count) {
    boolean noted = anyEscapeNoted && firstEscape[sample] < limit;
    samples.count[sample] = count < limit || noted ? (int) count : SampleBuffer.UNDECIDED;
  }

  /** Moves a point on by so many terms. Returns false if that leaves it undecided at the limit. */
  public boolean advance(int sample, long terms) {
    long term = samples.count[sample] + terms;
    samples.count[sample] = term < limit ? (int) term : SampleBuffer.UNDECIDED;
    return term < limit;
  }

  /**
   * Fixes a point's count, for an escape that the direct loop would miss: the orbit exceeds 2 by
   * less than doubles show, or comes back. The point goes on, for the sake of its smooth count.
   */
  public void noteEscape(int sample, long term) {
    if (!anyEscapeNoted) {
      Arrays.fill(firstEscape, 0, samples.size(), NEVER);
      anyEscapeNoted = true;
    }
    firstEscape[sample] = (int) Math.min(firstEscape[sample], term);
  }

  /** For a point that is outside, but did not get as far as the bailout. */
  private void clearChannels(int sample) {
    if (tangents > 0) {
      samples.channel(Channel.DISTANCE_X)[sample] = 0;
      samples.channel(Channel.DISTANCE_Y)[sample] = 0;
    }
    if (stripes) {
      samples.channel(Channel.STRIPES)[sample] = (float) StripeAverage.START;
    }
  }

  /** Puts the noted counts in the place of later ones, and keeps each smooth count as it is. */
  public void applyNotedEscapes() {
    for (int i = 0; anyEscapeNoted && i < samples.size(); i++) {
      if (firstEscape[i] < limit) {
        int count = samples.count[i];
        fraction[i] = count < 0 ? limit - firstEscape[i] : fraction[i] + (count - firstEscape[i]);
        samples.count[i] = firstEscape[i];
        if (count < 0) {
          clearChannels(i);
        }
      }
    }
  }
}
