package mandelreel.escape.step;

import java.util.ArrayList;
import java.util.List;

/**
 * Lanes that the stages of a batch borrow, so that counting makes next to no garbage. They hold
 * whatever the last batch left in them.
 */
public final class Scratch {
  private final List<Lanes> made = new ArrayList<>();
  private final List<int[]> lists = new ArrayList<>();
  private int taken;
  private int listsTaken;

  public Lanes take() {
    if (taken == made.size()) {
      made.add(new Lanes(Lanes.CAPACITY));
    }
    return made.get(taken++);
  }

  /** Room for an int for each lane. */
  public int[] takeList() {
    if (listsTaken == lists.size()) {
      lists.add(new int[Lanes.CAPACITY]);
    }
    return lists.get(listsTaken++);
  }

  public void reclaimAll() {
    listsTaken = 0;
    taken = 0;
  }
}
