package mandelreel.escape;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class KernelChoiceTest {
  private static final long FULL_HD = 1920 * 1080;

  private double seconds;
  private final KernelChoice choice = new KernelChoice(true, () -> (long) (seconds * 1e9));

  @Test
  void vectorsAreTheRule() {
    assertThat(choice.vectors()).isTrue();
    choice.begin(FULL_HD, 100);
    choice.progress(0.5);
    assertThat(choice.vectors()).isTrue();
  }

  @Test
  void shortPictureStaysPlainDespiteItsSlowStart() {
    choice.startPlain();
    choice.begin(4 * FULL_HD, 500);
    reach(0.3, 0.001);
    reach(1, 0.4);
    reach(3, 0.9);
    assertThat(choice.vectors()).isFalse();
  }

  @Test
  void slowPictureChangesForGood() {
    choice.startPlain();
    choice.begin(FULL_HD, 100_000);
    assertThat(choice.vectors()).isFalse();
    reach(1, 0.05);
    assertThat(choice.vectors()).isTrue();
    reach(2, 0.99);
    assertThat(choice.vectors()).isTrue();
  }

  @Test
  void manySamplesWithHighLimitChangeAtOnce() {
    choice.startPlain();
    choice.begin(4 * FULL_HD, 100_000);
    assertThat(choice.vectors()).isTrue();
  }

  @Test
  void longPreparationChangesWithoutProgress() {
    choice.startPlain();
    seconds = 1;
    assertThat(choice.vectors()).isFalse();
    seconds = 10;
    assertThat(choice.vectors()).isTrue();
  }

  @Test
  void withoutTheVectorApiEvenLongWorkStaysPlain() {
    KernelChoice without = new KernelChoice(false, () -> 0);
    without.startPlain();
    without.begin(4 * FULL_HD, 100_000);
    assertThat(without.vectors()).isFalse();
  }

  private void reach(double time, double share) {
    seconds = time;
    choice.progress(share);
  }
}
