package mandelreel.video.mp4;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import mandelreel.video.Clip;
import mandelreel.video.Quality;
import mandelreel.video.VideoFormat;
import mandelreel.video.h264.syntax.LevelMeter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvcConfigTest {
  private static final VideoFormat FORMAT = Clip.format(1920, 1080, 30, Quality.GOOD);

  /** The four bytes are those that ffmpeg writes for x264's High profile. */
  @Test
  void aRecordEndsAsTheHighProfileRequiresAndEqualsOneThatWasStoredWithout() {
    byte[] record = AvcConfig.of(FORMAT).record(40);
    assertThat(record).endsWith(0xfd, 0xf8, 0xf8, 0);
    assertThat(AvcConfig.parse(Arrays.copyOf(record, record.length - 4)))
        .contains(AvcConfig.of(FORMAT));
  }

  @ParameterizedTest
  @CsvSource({"8, 40", "30, 41"})
  void theLevelIsTheLowestThatFits(int megabits, int level) {
    LevelMeter meter = new LevelMeter(FORMAT);
    for (int frame = 0; frame < 300; frame++) {
      meter.add(megabits * 1_000_000 / 8 / 30);
    }
    assertThat(meter.idc()).isEqualTo(level);
  }
}
