package mandelreel.machine;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The processor's widest vectors, up to the 512 bits that lanes are padded for. */
public final class VectorWidth {
  public static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  /**
   * The class of those vectors. JDK 17 loses track of it for a vector that a loop carries, and for
   * any result late in a long method. A call on such a vector relies on type profiles. A busy JIT
   * may have none, and then boxes the vector in every iteration, which is five times slower. A cast
   * to this class prevents that, and costs nothing.
   */
  public static final Class<? extends DoubleVector> EXACT = DoubleVector.zero(DOUBLES).getClass();

  private VectorWidth() {}

  static int doubles() {
    return DOUBLES.length();
  }
}
