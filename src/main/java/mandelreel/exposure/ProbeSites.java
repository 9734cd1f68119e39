package mandelreel.exposure;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A value at each of the evenly spaced stations along a route, computed once and only when asked
 * for. Stations past either end repeat that end.
 */
final class ProbeSites<T> {
  /** Doublings between stations. */
  static final double SPACING = 0.5;

  private final int last;
  private final IntFunction<T> compute;
  private final ConcurrentHashMap<Integer, Slot> slots = new ConcurrentHashMap<>();

  ProbeSites(double routeLength, IntFunction<T> compute) {
    this.last = (int) Math.ceil(routeLength / SPACING);
    this.compute = compute;
  }

  int last() {
    return last;
  }

  T at(int station) {
    int index = Math.max(0, Math.min(last, station));
    return slots.computeIfAbsent(index, key -> new Slot()).get(index);
  }

  /** The values so far, without waiting for those that are being computed. */
  Map<Integer, T> known() {
    Map<Integer, T> known = new HashMap<>();
    slots.forEach(
        (station, slot) -> {
          T value = slot.value;
          if (value != null) {
            known.put(station, value);
          }
        });
    return known;
  }

  /** Takes the value that computing would give. */
  void preload(int station, T value) {
    slots.computeIfAbsent(station, key -> new Slot()).value = value;
  }

  /** Keeps a slow computation from blocking the rest of the map. */
  private final class Slot {
    private volatile @Nullable T value;

    synchronized T get(int station) {
      if (value == null) {
        value = compute.apply(station);
      }
      return value;
    }
  }
}
