package mandelreel.escape.direct;

import java.util.ArrayList;
import java.util.List;

/**
 * Arrays of one double for each lane, which the stages of a batch borrow so that counting makes
 * next to no garbage. They hold whatever the last batch left in them.
 */
public final class Scratch {
  private final List<double[]> arrays = new ArrayList<>();
  private int taken;

  public double[] take() {
    if (taken == arrays.size()) {
      arrays.add(new double[Lanes.CAPACITY]);
    }
    return arrays.get(taken++);
  }

  void reclaimAll() {
    taken = 0;
  }
}
