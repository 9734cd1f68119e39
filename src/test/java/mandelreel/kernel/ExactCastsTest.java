package mandelreel.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.junit.jupiter.api.Test;

class ExactCastsTest {
  /** It mixes widths, and carries a vector through a loop. */
  public static final class Sums {
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_256;
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_256;
    private static final VectorSpecies<Byte> NARROW = ByteVector.SPECIES_64;

    private Sums() {}

    public static int of(byte[] bytes) {
      IntVector sums = ByteVector.fromArray(BYTES, bytes, 0).reinterpretAsInts().and(0);
      for (int i = 0; i < bytes.length; i += NARROW.length()) {
        ByteVector eight = ByteVector.fromArray(NARROW, bytes, i);
        IntVector wide = (IntVector) eight.convertShape(VectorOperators.B2I, INTS, 0);
        sums = sums.add(wide, wide.lt(100));
      }
      return sums.reduceLanes(VectorOperators.ADD);
    }
  }

  private static byte[] bytesOf(String name) throws IOException {
    try (InputStream in = ExactCastsTest.class.getResourceAsStream(name + ".class")) {
      return in.readAllBytes();
    }
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  @Test
  void aClassComputesTheSameWithItsCasts() throws Exception {
    byte[] plain = bytesOf("ExactCastsTest$Sums");
    byte[] cast = ExactCasts.rewrite(plain);
    assertThat(text(plain)).doesNotContain("$vectorType");
    assertThat(text(cast)).contains("NARROW$vectorType", "INTS$maskType");
    assertThat(ExactCasts.rewrite(cast)).isEqualTo(cast);

    Class<?> sums =
        new ClassLoader(null) {
          Class<?> define() {
            return defineClass(null, cast, 0, cast.length);
          }
        }.define();
    byte[] bytes = new byte[32];
    bytes[3] = 7;
    bytes[20] = -2;
    bytes[31] = 120;
    assertThat(sums.getMethod("of", byte[].class).invoke(null, bytes)).isEqualTo(5);
  }

  @Test
  void theBuildHasRewrittenTheProgramsOwn() throws IOException {
    assertThat(text(bytesOf("/mandelreel/pixel/VectorFilters"))).contains("LONGS$vectorType");
  }
}
