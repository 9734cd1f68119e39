package mandelreel.discover.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import mandelreel.discover.search.Survey.Spot;
import mandelreel.number.BigComplex;
import mandelreel.number.Stretch;
import org.junit.jupiter.api.Test;

class AimTest {
  private static final int GROUND = 10;
  private static final int LONG_ARM = 100;
  private static final int SHORT_ARM = 101;

  @Test
  void theSideOfACrossIsItsShortArmAndItsTipIsOnTheLongOne() {
    Survey cross = view(0.15);

    assertThat(counts(Aim.SIDE, cross)).containsOnly(SHORT_ARM);
    assertThat(counts(Aim.TIP, cross)).contains(LONG_ARM).doesNotContain(SHORT_ARM);
    assertThat(counts(Aim.ANYWHERE, cross)).contains(GROUND);
  }

  @Test
  void aThinLineHasNoSide() {
    assertThat(Aim.SIDE.spot(view(0.05), new Random(1))).isEmpty();
  }

  private static List<Integer> counts(Aim aim, Survey view) {
    Random random = new Random(1);
    return Stream.generate(() -> aim.spot(view, random).orElseThrow().count()).limit(50).toList();
  }

  /** A slanting cross in a ring of filaments. */
  private static Survey view(double shortArm) {
    List<Spot> spots = new ArrayList<>();
    for (int i = 0; i < 78; i++) {
      spots.add(new Spot(0.3 * Math.cos(i), 0.3 * Math.sin(i), GROUND, false, 0));
    }
    for (int i = -10; i <= 10; i++) {
      spots.add(new Spot(0.032 * i, 0.024 * i, LONG_ARM, false, 0));
    }
    for (int i = -10; i <= 10; i++) {
      spots.add(new Spot(-0.06 * shortArm * i, 0.08 * shortArm * i, SHORT_ARM, false, 0));
    }
    BigComplex centre = new BigComplex(BigDecimal.ZERO, BigDecimal.ZERO);
    return new Survey(centre, 30, Stretch.NONE, 0.2, 0, 0, 0.5, 0, 10, GROUND, spots);
  }
}
