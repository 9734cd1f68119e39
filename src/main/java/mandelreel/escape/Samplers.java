package mandelreel.escape;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import mandelreel.machine.ObjectPool;
import mandelreel.number.BigComplex;
import mandelreel.sample.Region;
import mandelreel.sample.Sampler;

/**
 * Picks the method of counting that suits a region, and keeps the latest reference orbits for the
 * regions that follow. Safe for any number of threads.
 */
public final class Samplers {
  /**
   * Hears a few times a second how far a long reference orbit has come, on the thread that computes
   * it. The orbit stops where no point needs more, which is often short of what is wanted.
   */
  @FunctionalInterface
  public interface Listener {
    void orbitProgress(long done, long wanted);
  }

  /** Down to this exponent doubles misplace a sample by about 2^-16 units. */
  private static final int ALWAYS_DIRECT = -36;

  /** Down to this one they serve large regions, whose samples they misplace by 2^-9 units. */
  private static final int EVER_DIRECT = -43;

  private static final double SMALLEST_DIRECT_RADIUS = 0x1p-31;

  /** Passing zero squares a view's size, and in a Julia set no dc keeps it from shrinking. */
  private static final int JULIA_DIRECT = -20;

  private static final int GUARD_BITS = 96;

  /** A region may be this many doublings deeper than its dive said, and still share the orbit. */
  private static final int DIVE_SLACK = 48;

  private static final int MAX_ORBITS = 32;

  private final Listener listener;
  private final long heap;
  private final ObjectPool<Scratch> pool;
  private final Map<ReferenceOrbit.Key, ReferenceOrbit> orbits = new LinkedHashMap<>(16, 1, true);

  public Samplers() {
    this((done, wanted) -> {});
  }

  public Samplers(Listener listener) {
    this(listener, Runtime.getRuntime().maxMemory());
  }

  Samplers(Listener listener, long heap) {
    this(listener, heap, DirectKernel.BEST, PerturbedKernel.BEST);
  }

  Samplers(Listener listener, long heap, DirectKernel direct, PerturbedKernel perturbed) {
    pool = new ObjectPool<>(() -> new Scratch(direct, perturbed));
    this.listener = listener;
    this.heap = heap;
  }

  /**
   * The sampler of a region. A point's count and fraction are the same at every limit above the
   * count. Its {@code count} throws {@link mandelreel.BadInputException} if the reference orbit
   * outgrows the heap.
   */
  public Sampler of(Region region) {
    Plane plane = Plane.of(region);
    if (isDirect(region)) {
      return new DirectSampler(plane, pool);
    }
    int depth = -region.diveExponent();
    if (-region.exponent() > depth + DIVE_SLACK) {
      depth = -region.exponent() | 63;
    }
    BigComplex julia = region.julia();
    if (julia == null) {
      ReferenceOrbit orbit = orbit(BigComplex.ZERO, region.origin(), depth);
      return new PerturbedSampler(plane, Certainties.of(region), orbit, orbit, pool);
    }

    return new PerturbedSampler(
        plane,
        Certainties.of(region),
        orbit(region.origin(), julia, 2 * depth),
        orbit(BigComplex.ZERO, julia, 2 * depth),
        pool);
  }

  private static boolean isDirect(Region region) {
    if (region.julia() != null) {
      return region.exponent() >= JULIA_DIRECT;
    }
    return region.exponent() >= ALWAYS_DIRECT
        || (region.exponent() >= EVER_DIRECT
            && Math.scalb(region.radius(), region.exponent()) >= SMALLEST_DIRECT_RADIUS);
  }

  private synchronized ReferenceOrbit orbit(BigComplex start, BigComplex c, int depth) {
    ReferenceOrbit orbit =
        orbits.computeIfAbsent(
            new ReferenceOrbit.Key(start, c, Math.max(depth, 0) + GUARD_BITS),
            key -> new ReferenceOrbit(key, heap / 5 * 2, listener));
    long others = -orbit.bytes();
    for (ReferenceOrbit kept : orbits.values()) {
      others += kept.bytes();
    }
    // The latest two stay in any case, since a Julia set or a pan alternates between two.
    Iterator<ReferenceOrbit> oldestFirst = orbits.values().iterator();
    while (orbits.size() > MAX_ORBITS || (orbits.size() > 2 && others > heap / 8)) {
      others -= oldestFirst.next().bytes();
      oldestFirst.remove();
    }
    return orbit;
  }
}
