package mandelreel.exposure;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A value at each of the evenly spaced probe sites along a route, computed once and only when asked
 * for. Probe sites past either end repeat that end.
 */
final class ProbeSites<T> {
  /** Doublings between probe sites. */
  static final double SPACING = 0.5;

  private final int last;
  private final IntFunction<T> compute;
  private final ConcurrentHashMap<Integer, Lazy> values = new ConcurrentHashMap<>();

  ProbeSites(double routeLength, IntFunction<T> compute) {
    this.last = (int) Math.ceil(routeLength / SPACING);
    this.compute = compute;
  }

  int last() {
    return last;
  }

  T at(int site) {
    int index = Math.max(0, Math.min(last, site));
    return values.computeIfAbsent(index, key -> new Lazy()).get(index);
  }

  /** The values so far, without waiting for those that are being computed. */
  Map<Integer, T> known() {
    Map<Integer, T> known = new HashMap<>();
    values.forEach(
        (site, lazy) -> {
          T value = lazy.value;
          if (value != null) {
            known.put(site, value);
          }
        });
    return known;
  }

  /** Stores a value that was computed elsewhere. */
  void preload(int site, T value) {
    values.computeIfAbsent(site, key -> new Lazy()).value = value;
  }

  /** One site's value, with a lock of its own so that a slow probe does not block the map. */
  private final class Lazy {
    private volatile @Nullable T value;

    synchronized T get(int site) {
      if (value == null) {
        value = compute.apply(site);
      }
      return value;
    }
  }
}
