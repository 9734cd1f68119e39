package mandelreel.sample;

/** Counts points of one {@link Region}. Safe for any number of threads. */
public interface Sampler {
  /**
   * Fills in the results. Each depends on the region and its own position alone, never on the rest
   * of the batch or on what was computed before.
   *
   * @throws java.util.concurrent.CancellationException soon after the thread is interrupted
   */
  void count(SampleBuffer samples);
}
