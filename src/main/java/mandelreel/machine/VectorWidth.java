package mandelreel.machine;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The processor's widest vectors, up to the 512 bits that lanes are padded for. */
public final class VectorWidth {
  public static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  private VectorWidth() {}

  static int doubles() {
    return DOUBLES.length();
  }
}
