package mandelreel.machine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VectorizationTest {
  /** Operations that take a plain kernel about a tenth of a second. */
  private static final long TENTH = 1_500_000_000;

  private final Vectorization choice = Vectorization.forced(4);

  @Test
  void vectorsAreTheRule() {
    choice.progress(0.5);
    assertThat(choice.defers("any")).isFalse();
    assertThat(choice.width()).isEqualTo(4);
  }

  @Test
  void aShortPictureStaysPlainEvenIfItsFirstBlockIsDear() {
    choice.startPlain();
    choice.ranPlain("block", 2 * TENTH);
    choice.progress(0);
    choice.progress(0.001);
    choice.ranPlain("block", TENTH / 2);
    choice.progress(0.6);
    choice.ranPlain("block", 2 * TENTH);
    assertThat(choice.defers("block")).isTrue();
    assertThat(choice.width()).isOne();
  }

  @Test
  void onlyKernelsWithMuchToDoChangeAndTheSecondNeedsLess() {
    choice.startPlain();
    choice.progress(0.2);
    choice.ranPlain("block", TENTH);
    assertThat(choice.defers("block")).isTrue();
    choice.ranPlain("perturb", 3 * TENTH);
    choice.ranPlain("block", 1);
    choice.ranPlain("series", TENTH / 10);
    choice.progress(0.99);
    assertThat(choice.width()).isEqualTo(4);
    assertThat(choice.defers("perturb")).isFalse();
    assertThat(choice.defers("block")).isFalse();
    assertThat(choice.defers("series")).isTrue();
  }

  @Test
  void longPreparationChangesWithoutProgress() {
    choice.startPlain();
    choice.ranPlain("perturb", 3 * TENTH);
    assertThat(choice.width()).isOne();
    choice.ranPlain("perturb", 5 * TENTH);
    assertThat(choice.width()).isEqualTo(4);
  }

  @Test
  void withoutTheVectorApiEvenLongWorkStaysPlain() {
    Vectorization without = Vectorization.forced(1);
    without.startPlain();
    without.ranPlain("perturb", 100 * TENTH);
    assertThat(without.width()).isOne();
  }
}
