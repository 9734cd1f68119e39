package mandelreel.escape.step;

import java.util.ArrayList;
import java.util.List;

/**
 * Lanes that the stages of a batch borrow, so that counting makes next to no garbage. They hold
 * whatever the last batch left in them.
 */
public final class Scratch {
  private final List<Lanes> made = new ArrayList<>();
  private int taken;

  public Lanes take() {
    if (taken == made.size()) {
      made.add(new Lanes(Lanes.CAPACITY));
    }
    return made.get(taken++);
  }

  public void reclaimAll() {
    taken = 0;
  }
}
