package mandelreel.escape.direct;

/** Takes points through their last iterations, in plain doubles, and writes their channels. */
public abstract class Finisher {
  protected final Points points;

  /** How many points wait in {@link Points#queue}. */
  protected int queued;

  protected Finisher(Points points) {
    this.points = points;
  }

  /** Takes a point whose present term is in {@link Points}. */
  public final void add(int sample) {
    points.queue[queued++] = sample;
  }

  /** Takes some points of a list, whose terms of the given number are in lanes. */
  public final void add(int[] samples, int first, int size, Lanes from, int term) {
    int[] count = points.samples().count;
    for (int lane = 0; lane < size; lane++) {
      int sample = samples[first + lane];
      points.x[sample] = from.x[lane];
      points.y[sample] = from.y[lane];
      count[sample] = term;
    }
    for (int lane = 0; points.hasExtras() && lane < size; lane++) {
      points.storeExtras(samples[first + lane], from, lane, 1);
    }
    System.arraycopy(samples, first, points.queue, queued, size);
    queued += size;
  }

  /** Counts the points taken, and fills in the channels of the whole batch. */
  public abstract void finish();
}
