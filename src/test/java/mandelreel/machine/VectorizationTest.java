package mandelreel.machine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VectorizationTest {
  private static final long FULL_HD = 1920 * 1080;

  private double seconds;
  private final Vectorization choice = new Vectorization(4, () -> (long) (seconds * 1e9));

  @Test
  void vectorsAreTheRule() {
    assertThat(choice.width()).isEqualTo(4);
    choice.begin(FULL_HD, 100);
    choice.progress(0.5);
    assertThat(choice.width()).isEqualTo(4);
  }

  @Test
  void shortPictureStaysPlainDespiteItsSlowStart() {
    choice.startPlain();
    choice.begin(4 * FULL_HD, 500);
    reach(0.3, 0.001);
    reach(0.7, 0.01);
    reach(1.1, 0.3);
    reach(2, 0.9);
    assertThat(choice.width()).isOne();
  }

  @Test
  void slowPictureChangesForGood() {
    choice.startPlain();
    choice.begin(FULL_HD, 100_000);
    assertThat(choice.width()).isOne();
    reach(0.7, 0.03);
    reach(1.1, 0.05);
    assertThat(choice.width()).isEqualTo(4);
    reach(2, 0.99);
    assertThat(choice.width()).isEqualTo(4);
  }

  @Test
  void manySamplesWithHighLimitChangeAtOnce() {
    choice.startPlain();
    choice.begin(4 * FULL_HD, 100_000);
    assertThat(choice.width()).isEqualTo(4);
  }

  @Test
  void longPreparationChangesWithoutProgress() {
    choice.startPlain();
    seconds = 1;
    assertThat(choice.width()).isOne();
    seconds = 10;
    assertThat(choice.width()).isEqualTo(4);
  }

  @Test
  void withoutTheVectorApiEvenLongWorkStaysPlain() {
    Vectorization without = new Vectorization(1, () -> 0);
    without.startPlain();
    without.begin(4 * FULL_HD, 100_000);
    assertThat(without.width()).isOne();
  }

  private void reach(double time, double share) {
    seconds = time;
    choice.progress(share);
  }
}
