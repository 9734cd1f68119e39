package mandelreel.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import mandelreel.export.schedule.Progress.Unit;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private static final long SECOND = 1_000_000_000;

  private final StringWriter shown = new StringWriter();
  private final AtomicLong clock = new AtomicLong();

  @Test
  void framesThatWereReusedDoNotCountTowardsTheRate() {
    ProgressBar bar = new ProgressBar(new PrintWriter(shown), false, 1000, clock::get);
    bar.skipped(900);
    bar.update(Unit.FRAMES, 900, 1000);
    clock.set(10 * SECOND);
    bar.update(Unit.FRAMES, 920, 1000);

    assertThat(shown.toString().strip())
        .isEqualTo("92%  920/1000  2.00 frames/s  2.0 kpixels/s  40 s left");
  }

  @Test
  void theWarmUpGivesNoForecast() {
    ProgressBar bar = new ProgressBar(new PrintWriter(shown), false, 1000, clock::get);
    clock.set(2 * SECOND);
    bar.update(Unit.FRAMES, 1, 1000);

    assertThat(shown.toString().strip()).isEqualTo("0%  1/1000  0.50 frames/s  500 pixels/s");
  }

  @Test
  void aLiveBarStaysOnOneLineAndClearsIt() {
    try (ProgressBar bar = new ProgressBar(new PrintWriter(shown), true, 1000, clock::get)) {
      for (int frame = 1; frame <= 5; frame++) {
        clock.addAndGet(SECOND);
        bar.update(Unit.FRAMES, frame, 10);
      }
    }

    assertThat(shown.toString())
        .contains("[######------] 50%")
        .doesNotContain("\n")
        .endsWith(" \r");
  }

  @Test
  void aSilenceOfTwoSecondsIsExplained() {
    ProgressBar bar = new ProgressBar(new PrintWriter(shown), false, 1000, clock::get);
    bar.stage("measuring");
    clock.set(1_900_000_000L);
    bar.beat();
    assertThat(shown.toString()).isEmpty();
    clock.set(2_100_000_000L);
    bar.beat();
    bar.beat();
    assertThat(shown.toString()).containsOnlyOnce("measuring");
    bar.close();
    assertThat(bar.beat()).isFalse();
  }
}
