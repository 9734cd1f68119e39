package mandelreel.escape;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import mandelreel.escape.direct.Plane;
import mandelreel.escape.orbit.ReferenceOrbit;
import mandelreel.escape.perturbation.Reference;
import mandelreel.formula.Formula;
import mandelreel.machine.Vectorization;
import mandelreel.number.BigComplex;
import mandelreel.sample.Region;
import mandelreel.sample.SampleCache;
import mandelreel.sample.Sampler;
import org.jspecify.annotations.Nullable;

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

  /** Down to this exponent doubles misplace a sample by about 2^-18 units. */
  private static final int DEEPEST_DIRECT = -34;

  /** Passing zero squares a view's size, and in a Julia set no dc keeps it from shrinking. */
  private static final int JULIA_DIRECT = -20;

  private static final int GUARD_BITS = 96;

  /** A region may be this many doublings deeper than its dive said, and still share the orbit. */
  private static final int DIVE_SLACK = 48;

  private static final int MAX_ORBITS = 32;

  private final Listener listener;
  private final long heap;
  private final Vectorization vectorization;
  private @Nullable SampleCache cache;
  private final ConcurrentLinkedDeque<Solver> idle = new ConcurrentLinkedDeque<>();
  private final Map<ReferenceOrbit.Key, ReferenceOrbit> orbits = new LinkedHashMap<>(16, 1, true);

  public Samplers() {
    this((done, wanted) -> {});
  }

  public Samplers(Listener listener) {
    this(listener, Runtime.getRuntime().maxMemory());
  }

  /** Samplers that remember their latest batches. */
  public Samplers(Listener listener, SampleCache cache) {
    this(listener);
    this.cache = cache;
  }

  Samplers(Listener listener, long heap) {
    this(listener, heap, Vectorization.widest());
  }

  Samplers(Listener listener, long heap, Vectorization vectorization) {
    this.listener = listener;
    this.heap = heap;
    this.vectorization = vectorization;
  }

  public Vectorization vectorization() {
    return vectorization;
  }

  /**
   * The sampler of a region. Its {@code count} throws {@link mandelreel.BadInputException} if the
   * reference orbit outgrows the heap.
   */
  public Sampler of(Region region) {
    return cache == null ? counting(region) : cache.around(region, counting(region));
  }

  private Sampler counting(Region region) {
    Plane plane = Plane.of(region);
    KnownInterior known = KnownInterior.of(region, plane);
    Reference reference = reference(region);
    Sampler square =
        samples -> {
          Solver solver = idle.pollFirst();
          if (solver == null || solver.capacity() < samples.size()) {
            solver = new Solver(samples.capacity());
          }
          solver.count(samples, plane, known, reference, vectorization);
          idle.addFirst(solver);
        };
    return region.stretch().isNone() ? square : new StretchedSampler(region, square);
  }

  /** Null where doubles can tell the samples apart. */
  @Nullable Reference reference(Region region) {
    if (region.finestExponent() >= (region.julia() == null ? DEEPEST_DIRECT : JULIA_DIRECT)) {
      return null;
    }
    int depth = -region.diveExponent();
    if (-region.finestExponent() > depth + DIVE_SLACK) {
      depth = -region.finestExponent() | 63;
    }
    BigComplex julia = region.julia();
    Formula formula = region.formula();
    // Passing zero raises a view's size to the formula's power, and a Julia set has no c to add.
    int bits = Math.max(depth, 0) * (julia == null ? 1 : formula.highestDegree()) + GUARD_BITS;
    BigComplex c = julia == null ? region.origin() : julia;
    List<ReferenceOrbit> critical = new ArrayList<>();
    for (int phase = 0; phase < formula.steps().size(); phase++) {
      critical.add(
          orbit(new ReferenceOrbit.Key(formula, phase, c, c, bits, region.stripeDensity())));
    }
    int phase = formula.phase(0, julia != null);
    return new Reference(
        orbit(
            new ReferenceOrbit.Key(
                formula, phase, region.origin(), c, bits, region.stripeDensity())),
        critical);
  }

  private synchronized ReferenceOrbit orbit(ReferenceOrbit.Key key) {
    ReferenceOrbit orbit = orbits.get(key);
    if (orbit != null) {
      return orbit;
    }
    orbit =
        ReferenceOrbit.of(
            key, heap / 5 * 2 / key.formula().steps().size(), listener::orbitProgress);
    orbits.put(key, orbit);
    long others = 0;
    for (ReferenceOrbit kept : orbits.values()) {
      others += kept.bytes();
    }
    // Those of the latest two regions stay in any case, since a pan alternates between two.
    int least = 2 * key.formula().steps().size() + 1;
    Iterator<ReferenceOrbit> oldestFirst = orbits.values().iterator();
    while (orbits.size() > least && (orbits.size() > MAX_ORBITS || others > heap / 8)) {
      others -= oldestFirst.next().bytes();
      oldestFirst.remove();
    }
    return orbit;
  }
}
