package mandelreel.sample;

/** Counts points of one {@link Region}. Safe for any number of threads. */
public interface Sampler {
  /**
   * Fills in the results. They depend on the region and the batch alone, never on what was computed
   * before. In another batch, a point may come out differently within the {@link Tolerance}.
   * Thousands of points from a compact area are the cheapest, since neighbours share work.
   *
   * @throws java.util.concurrent.CancellationException soon after the thread is interrupted
   */
  void count(SampleBuffer samples);
}
