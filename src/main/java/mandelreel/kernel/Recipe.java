package mandelreel.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mandelreel.kernel.Value.Condition;
import mandelreel.kernel.Value.Op;
import org.jspecify.annotations.Nullable;

/**
 * Says what a {@link Kernel} does in each lane. This one squares a row so many times:
 *
 * <pre>{@code
 * Value x = recipe.carried(recipe.input(0));
 * recipe.carry(x, x.times(x));
 * recipe.store(0, x);
 * }</pre>
 *
 * <p>Carried values stay in registers from round to round. A recipe without any is a single pass.
 */
public final class Recipe {
  /** A value that each round renews. */
  record Carried(Value value, Value first, Value next) {}

  final List<Carried> carried = new ArrayList<>();
  final Map<Integer, Value> stores = new LinkedHashMap<>();
  int numbers;
  int roundNumbers;
  @Nullable Condition goesOn;
  @Nullable Condition counted;

  /** In a recipe of one round, what each carried value becomes. Otherwise null. */
  private @Nullable Map<Value, Value> afterOneRound;

  Recipe() {}

  /** Makes what follows a single pass, which is faster than a loop that is run for one round. */
  public void oneRoundOnly() {
    afterOneRound = new HashMap<>();
  }

  public Value input(int row) {
    return new Value(Op.INPUT, row);
  }

  /** What a row of the output holds beforehand. */
  public Value output(int row) {
    return new Value(Op.OUTPUT, row);
  }

  /** The next of the numbers that the kernel is run with. */
  public Value number() {
    return new Value(Op.NUMBER, numbers++);
  }

  /** The next of a round's own numbers. Those follow all others, round after round. */
  public Value roundNumber() {
    return new Value(Op.ROUND_NUMBER, roundNumbers++);
  }

  /** A value that begins as the given one. In a store, it is what the last round left. */
  public Value carried(Value first) {
    if (afterOneRound != null) {
      return first;
    }
    Value value = new Value(Op.CARRIED, carried.size());
    carried.add(new Carried(value, first, value));
    return value;
  }

  /** Says what a carried value becomes in each round. */
  public void carry(Value value, Value next) {
    if (afterOneRound != null) {
      afterOneRound.put(value, next);
      return;
    }
    int index = (int) value.argument;
    carried.set(index, new Carried(value, carried.get(index).first(), next));
  }

  /**
   * Ends the rounds early, after one in which this was false in all lanes that are worked on
   * together. How many those are depends on the machine, so such a round must change nothing.
   */
  public void whileAny(Condition condition) {
    goesOn = condition;
  }

  /** All values are worked out before any is stored, so input and output may be the same. */
  public void store(int row, Value value) {
    stores.put(row, afterOneRound == null ? value : afterOneRound.getOrDefault(value, value));
  }

  /** Has the kernel return in how many lanes this holds at the end. */
  public void count(Condition condition) {
    counted = condition;
  }

  /** What is worked out for each lane up to the end of a round. */
  Set<Value> roundValues() {
    Set<Value> found = new LinkedHashSet<>();
    for (Carried each : carried) {
      collect(each.first(), found);
      collect(each.next(), found);
    }
    return found;
  }

  /** Everything that is worked out for each lane. */
  Set<Value> laneValues() {
    Set<Value> found = roundValues();
    for (Value stored : stores.values()) {
      collect(stored, found);
    }
    if (counted != null) {
      collect(counted.mask, found);
    }
    return found;
  }

  private static void collect(Value value, Set<Value> found) {
    if (value.perLane && found.add(value)) {
      for (Value operand : value.operands) {
        collect(operand, found);
      }
    }
  }
}
