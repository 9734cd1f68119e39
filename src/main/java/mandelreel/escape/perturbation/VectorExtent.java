package mandelreel.escape.perturbation;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.escape.step.Lanes;
import mandelreel.machine.VectorWidth;

/** {@link Extent} on the Vector API. */
final class VectorExtent extends Extent {
  private static final VectorSpecies<Double> DOUBLES = VectorWidth.DOUBLES;
  private static final VectorSpecies<Integer> INTS = DOUBLES.withLanes(int.class);
  private static final int WIDTH = DOUBLES.length();

  /** From the second entry on, masks the keys of doubles. From the first on, the other halves. */
  private static final int[] ALTERNATING =
      IntStream.rangeClosed(0, 2 * WIDTH).map(i -> i % 2 == 0 ? Integer.MAX_VALUE : 0).toArray();

  static Extent create() {
    return new VectorExtent();
  }

  /** Compares ints, because the minimum and maximum of doubles take several instructions. */
  @Override
  long of(Lanes lanes, int size) {
    // Only whole vectors, since a kernel of another width may have left the padding behind.
    int whole = size & -WIDTH;
    if (whole == 0) {
      return super.of(lanes, size);
    }
    IntVector keys = IntVector.fromArray(INTS, ALTERNATING, 1);
    IntVector others = IntVector.fromArray(INTS, ALTERNATING, 0);
    IntVector largest = IntVector.broadcast(INTS, 0);
    IntVector smallest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    int i = 0;
    do {
      DoubleVector x = fromArray(DOUBLES, lanes.x, i);
      DoubleVector y = fromArray(DOUBLES, lanes.y, i);
      IntVector key = x.fma(x, y.mul(y)).reinterpretAsInts().and(keys);
      largest = key.max(largest);
      smallest = key.or(others).min(smallest);
      i += WIDTH;
    } while (i < whole);
    return widened(
        largest.reduceLanes(VectorOperators.MAX),
        smallest.reduceLanes(VectorOperators.MIN),
        lanes,
        whole,
        size);
  }
}
