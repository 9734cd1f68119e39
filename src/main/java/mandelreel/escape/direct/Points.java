package mandelreel.escape.direct;

import java.util.Arrays;
import mandelreel.escape.step.Extras;
import mandelreel.escape.step.Lanes;
import mandelreel.escape.step.Scratch;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.StripeAverage;

/**
 * Where each point of a batch stands on its way through the solver. Arrays are indexed like the
 * batch's {@link SampleBuffer}. Until a point is finished, its count there is the number of the
 * term that it has reached.
 */
public final class Points extends Lanes {
  private static final int NEVER = Integer.MAX_VALUE;

  /** Room for the {@link DirectLoop} to list its points. */
  final int[] queue;

  final int[] chunk = new int[CAPACITY];

  public final Scratch scratch = new Scratch();

  private final int[] firstEscape;
  private boolean anyEscapeNoted;
  private SampleBuffer samples = new SampleBuffer(0);
  private float[] fraction = {};
  private Extras extras = Extras.NONE;
  private int limit;

  public Points(int capacity) {
    super(padded(capacity));
    queue = new int[capacity];
    firstEscape = new int[capacity];
  }

  public int capacity() {
    return firstEscape.length;
  }

  public void begin(SampleBuffer batch, Plane plane) {
    scratch.reclaimAll();
    samples = batch;
    fraction = batch.channel(Channel.FRACTION);
    int tangents = batch.has(Channel.DISTANCE_X) ? (plane.formula().isAnalytic() ? 1 : 2) : 0;
    extras = new Extras(tangents, batch.has(Channel.STRIPES) ? plane.stripeDensity() : 0);
    limit = plane.limit();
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

  public Extras extras() {
    return extras;
  }

  /** Takes a point's derivatives, which it scales, and its stripe average from a lane. */
  public void storeExtras(int sample, Lanes from, int lane, double scale) {
    if (extras.tangents() > 0) {
      dx[sample] = from.dx[lane] * scale;
      dy[sample] = from.dy[lane] * scale;
    }
    if (extras.tangents() > 1) {
      ex[sample] = from.ex[lane] * scale;
      ey[sample] = from.ey[lane] * scale;
    }
    if (extras.stripes()) {
      stripe[sample] = from.stripe[lane];
    }
  }

  public void loadExtras(int sample, Lanes to, int lane, double scale) {
    if (extras.tangents() > 0) {
      to.dx[lane] = dx[sample] * scale;
      to.dy[lane] = dy[sample] * scale;
    }
    if (extras.tangents() > 1) {
      to.ex[lane] = ex[sample] * scale;
      to.ey[lane] = ey[sample] * scale;
    }
    if (extras.stripes()) {
      to.stripe[lane] = stripe[sample];
    }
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
    if (extras.tangents() > 0) {
      samples.channel(Channel.DISTANCE_X)[sample] = 0;
      samples.channel(Channel.DISTANCE_Y)[sample] = 0;
    }
    if (extras.stripes()) {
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
