package mandelreel.export.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import mandelreel.BadInputException;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import org.junit.jupiter.api.Test;

class MemoryPlanTest {
  private static final long MB = 1 << 20;
  private static final Preset CLASSIC = Presets.load("classic", List.of());

  @Test
  void aSmallHeapGetsFewerLanesThanThreads() {
    MemoryPlan small = MemoryPlan.of(CLASSIC, 1024 * MB, 64, 1000, 40 * MB);

    assertThat(small.segmentWorkers()).isBetween(2, 8);
    assertThat(small.segmentWorkers() * (56 * MB + small.shadeBytes()) + small.cacheBytes())
        .isLessThan(800 * MB);
    assertThat(MemoryPlan.of(CLASSIC, 64 * 1024 * MB, 64, 1000, 40 * MB).segmentWorkers())
        .isEqualTo(64);
  }

  @Test
  void aJobTooLargeForTheHeapIsRefusedByItsSize() {
    assertThatThrownBy(() -> MemoryPlan.of(CLASSIC, 48 * MB, 2, 1000, 40 * MB))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("classic", "1920x1080", "-Xmx");
  }
}
