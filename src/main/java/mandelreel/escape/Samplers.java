package mandelreel.escape;

/** Picks the method of counting that suits a region. Safe for any number of threads. */
public final class Samplers {
  /** Hears now and then how far a long reference orbit has come, on the thread that computes it. */
  @FunctionalInterface
  public interface Listener {
    void orbitProgress(long done, long wanted);
  }

  public Samplers() {
    this((done, wanted) -> {});
  }

  public Samplers(Listener listener) {}

  /** The sampler of a region. Its results depend on the region alone. */
  public Sampler of(Region region) {
    return new DirectSampler(region);
  }
}
