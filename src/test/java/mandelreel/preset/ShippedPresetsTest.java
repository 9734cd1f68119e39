package mandelreel.preset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.util.List;
import mandelreel.number.BigComplex;
import mandelreel.pixel.Rgb;
import mandelreel.video.FrameRate;
import org.junit.jupiter.api.Test;

class ShippedPresetsTest {
  @Test
  void everyFileOfThePresetsFolderIsListedDescribedAndValid() {
    assertThat(ShippedPresets.names().stream().map(name -> name + ".properties"))
        .containsExactlyInAnyOrder(new File("presets").list());
    for (String name : ShippedPresets.names()) {
      assertThat(ShippedPresets.description(name)).endsWith(".");
      assertThat(Presets.load(name, List.of()).name()).isEqualTo(name);
    }
  }

  @Test
  void classicHoldsTheDocumentedViews() {
    double[] zooms = {1, 5, 10, 102, 1024, 10240, 102400, 1024e3, 1024e4, 1024e5, 1024e6};
    double[] sensitivities = {140, 140, 140, 140, 140, 140, 150, 200, 300, 300, 400};
    double[] iterations = {250, 250, 250, 250, 250, 250, 300, 300, 400, 400, 1500};
    Preset classic = Presets.load("classic", List.of());
    assertThat(classic.settings().size()).isEqualTo(new Size(1920, 1080));
    assertThat(classic.settings().fps()).isEqualTo(new FrameRate(60, 1));
    assertThat(classic.settings().duration()).hasValue(30);
    assertThat(classic.keyframes()).hasSize(11);
    for (Keyframe keyframe : classic.keyframes()) {
      int i = keyframe.number() - 1;
      assertThat(keyframe.centre()).isEqualTo(BigComplex.of("-1.7480271785", "0.0000087174"));
      assertThat(Math.pow(2, keyframe.log2Zoom()) / zooms[i]).isCloseTo(1, within(1e-13));
      assertThat(keyframe.sensitivity()).hasValue(sensitivities[i]);
      assertThat(keyframe.iterations()).hasValue(iterations[i]);
      assertThat(keyframe.baseline()).hasValue(0);
    }
  }

  @Test
  void grayAndBandsGiveEachCountItsDocumentedColor() {
    for (int count = 0; count < 30; count++) {
      assertThat(color("gray", count)).isEqualTo(8 * (count + 1) * 0x010101);
    }
    assertThat(Presets.load("gray", List.of()).settings().style().interior()).isEqualTo(0xf0f0f0);
    for (int count = 0; count < 64; count++) {
      assertThat(color("bands", count) == 0).isEqualTo((count + 1) % 16 == 0);
      assertThat(color("bands", count))
          .isEqualTo(color("bands", count + 16))
          .isNotEqualTo(color("bands", count + 1));
    }
  }

  @Test
  void anUnknownNameGetsTheNearestOne() {
    assertThatThrownBy(() -> Presets.load("clasic", List.of()))
        .hasMessage("clasic: no such file or shipped preset; did you mean classic?");
    assertThatThrownBy(() -> ShippedPresets.text("../x")).hasMessageContaining("overview");
  }

  private static int color(String name, int count) {
    Preset preset = Presets.load(name, List.of());
    Keyframe view = preset.keyframes().get(1);
    double v = (count - view.baseline().orElseThrow()) / view.sensitivity().orElseThrow();
    return Rgb.narrow(preset.settings().style().palette().color(v));
  }
}
