package mandelreel.camera;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mandelreel.preset.Keyframe;

/** The camera's way through the keyframes, without any timing. Distances are in doublings. */
public final class Route {
  private final List<Keyframe> keyframes;
  private final List<Leg> legs = new ArrayList<>();

  /** The distance from the start to each keyframe. */
  private final double[] distances;

  public Route(List<Keyframe> keyframes) {
    this.keyframes = keyframes;
    distances = new double[keyframes.size()];
    Stretches stretches = new Stretches();
    for (int i = 0; i + 1 < keyframes.size(); i++) {
      Leg leg = new Leg(keyframes.get(i), keyframes.get(i + 1), stretches);
      legs.add(leg);
      distances[i + 1] = distances[i] + leg.length();
    }
  }

  public List<Keyframe> keyframes() {
    return keyframes;
  }

  /** False if no view has a stretch. */
  public boolean isStretched() {
    return keyframes.stream().anyMatch(Stretches::applyTo);
  }

  /** Whether it ends at the place where it starts, however turned. */
  public boolean isClosed() {
    View first = view(keyframe(0));
    View last = view(keyframe(legs.size()));
    return first.log2Zoom() == last.log2Zoom()
        && first.centre().equals(last.centre())
        && Objects.equals(first.julia(), last.julia());
  }

  public double length() {
    return distances[legs.size()];
  }

  /** The place of the keyframe with this index. */
  public Position keyframe(int index) {
    return index == 0 ? new Position(0, 0) : new Position(index - 1, 1);
  }

  public double distance(Position position) {
    int leg = position.leg();
    return position.progress() >= 1
        ? distances[leg + 1]
        : distances[leg] + position.progress() * (distances[leg + 1] - distances[leg]);
  }

  /** The place at a distance from the start, or the nearer end. */
  public Position position(double distance) {
    if (distance >= length()) {
      return keyframe(legs.size());
    }
    if (distance <= 0) {
      return keyframe(0);
    }
    int leg = lastAtOrBelow(distances, distance);
    return new Position(leg, (distance - distances[leg]) / (distances[leg + 1] - distances[leg]));
  }

  /** The view on the plain route, whose corners are not rounded. */
  public View view(Position position) {
    return legs.get(position.leg()).view(position.progress(), axis -> position.progress());
  }

  List<Leg> legs() {
    return legs;
  }

  /** The last index whose value is at most {@code value}, in a rising array; at least 0. */
  static int lastAtOrBelow(double[] rising, double value) {
    int low = 0;
    int high = rising.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (rising[middle] <= value) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
