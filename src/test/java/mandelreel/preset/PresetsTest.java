package mandelreel.preset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import mandelreel.color.Dial;
import mandelreel.color.Style;
import mandelreel.color.palette.Ramp;
import mandelreel.formula.Formula;
import mandelreel.image.Placement;
import mandelreel.image.TextStyle;
import mandelreel.music.Score;
import mandelreel.number.BigComplex;
import mandelreel.video.FrameRate;
import mandelreel.video.Quality;
import org.junit.jupiter.api.Test;

/** What a valid preset means. */
public class PresetsTest {
  private static final Style PLAIN =
      Style.of(Ramp.EMBER, 0, dial -> dial == Dial.LIGHT ? 135 : dial == Dial.DENSITY ? 1 : 0);

  /** Reads lines that are separated by bars. */
  static Preset read(String lines, String... overrides) {
    return Presets.parse(lines.replace('|', '\n'), "p", List.of(overrides));
  }

  static Keyframe last(Preset preset) {
    return preset.keyframes().get(preset.keyframes().size() - 1);
  }

  static void assertSame(Preset actual, Preset expected) {
    assertThat(actual.settings()).isEqualTo(expected.settings());
    assertThat(actual.keyframes()).isEqualTo(expected.keyframes());
  }

  @Test
  void anEmptyPresetHasTheDefaults() {
    Preset preset = read("");
    OptionalDouble auto = OptionalDouble.empty();
    Size size = new Size(1920, 1080);
    FrameRate fps = new FrameRate(30, 1);
    assertThat(preset.settings())
        .isEqualTo(
            new Settings(
                Formula.MANDELBROT,
                size,
                fps,
                auto,
                1,
                Ease.SMOOTH,
                PLAIN,
                2,
                1,
                false,
                true,
                0,
                false,
                false,
                0,
                0,
                Quality.GOOD,
                OptionalInt.empty(),
                auto,
                auto,
                null,
                null,
                new TextStyle(Placement.BOTTOM, 4.6, null, 0xffffff, true),
                null,
                new Score.Keys(0, auto, auto),
                Map.of()));
    double zoom = last(preset).log2Zoom();
    assertThat(Math.pow(2, zoom)).isCloseTo(0.35, within(1e-15));
    BigComplex centre = BigComplex.of("-0.8", "0");
    assertThat(last(preset))
        .isEqualTo(
            new Keyframe(
                1,
                centre,
                zoom,
                0,
                auto,
                0,
                auto,
                auto,
                auto,
                Formula.MANDELBROT,
                null,
                auto,
                0,
                new Keyframe.Approach(auto, 1, null),
                PLAIN,
                null));
  }

  @Test
  void keyframesRunInNumericOrderAndCopyTheOneBeforeButForTimeAndHold() {
    List<Keyframe> keyframes =
        read("rotation=5|keyframe.10.phase=3|keyframe.2.slope=.5|keyframe.2.hold=2|keyframe.2.time=0")
            .keyframes();
    assertThat(keyframes).extracting(Keyframe::number).containsExactly(2, 10);
    assertThat(keyframes).extracting(Keyframe::rotation).containsExactly(5.0, 5.0);
    assertThat(keyframes).extracting(at -> at.style().get(Dial.SLOPE)).containsExactly(0.5, 0.5);
    assertThat(keyframes).extracting(at -> at.style().get(Dial.PHASE)).containsExactly(0.0, 3.0);
    assertThat(keyframes).extracting(Keyframe::hold).containsExactly(2.0, 0.0);
    assertThat(keyframes.get(1).time()).isEmpty();
  }

  @Test
  void baselineFollowsSensitivityUntilItIsSet() {
    Preset preset =
        read(
            "keyframe.1.sensitivity=9|keyframe.2.sensitivity=auto|keyframe.3.baseline=-4"
                + "|keyframe.4.sensitivity=9|keyframe.5.baseline=AUTO");
    assertThat(preset.keyframes())
        .extracting(keyframe -> keyframe.baseline().orElse(99))
        .containsExactly(0.0, 99.0, -4.0, -4.0, 99.0);
  }

  @Test
  void locationStartsFromTheWholeSetWithTheTopLevelValues() {
    Preset preset = read("edges=1|re=0.25|keyframe.7.zoom=8|keyframe.7.iterations=500");
    Keyframe start = preset.keyframes().get(0);
    assertThat(preset.keyframes()).extracting(Keyframe::number).containsExactly(-1, 7);
    assertThat(start.centre()).isEqualTo(BigComplex.of("-0.8", "0"));
    assertThat(start.iterations()).isEmpty();
    assertThat(start.style().get(Dial.EDGES)).isEqualTo(1);
    assertThat(last(preset).centre()).isEqualTo(BigComplex.of("0.25", "0"));
  }

  @Test
  void juliaLocationStartsAtTheOrigin() {
    Keyframe start = read("keyframe.1.julia.im=1|keyframe.1.zoom=8").keyframes().get(0);
    assertThat(start.centre()).isEqualTo(BigComplex.ZERO);
    assertThat(start.julia()).isEqualTo(BigComplex.of("0", "1"));
  }

  @Test
  void locationAtTheWholeSetGoesNowhere() {
    Preset preset = read("keyframe.1.zoom=0.350|keyframe.1.iterations=9|keyframe.1.hold=1");
    assertThat(preset.keyframes().get(0).iterations()).hasValue(9);
    assertThat(preset.keyframes().get(0).hold()).isZero();
  }

  @Test
  void offsetsAreMinusTheCentre() {
    assertSame(read("offsetX=1.5|OFFSETY=-2|detail=7"), read("re=-1.5|im=2|iterations=7"));
  }

  @Test
  void overridesApplyInOrderAndBareKeysInEveryKeyframe() {
    String text = "keyframe.1.detail=5|keyframe.2.iterations=6|keyframe.3.re=1|fps=24";
    Preset preset =
        read(text, "iterations=70", "keyframe.3.detail=80", "offsetX=2", "fps=50", "hold=1");
    assertThat(preset.keyframes())
        .extracting(keyframe -> keyframe.iterations().orElseThrow())
        .containsExactly(70.0, 70.0, 80.0);
    assertThat(preset.keyframes()).extracting(Keyframe::hold).containsOnly(1.0);
    assertThat(last(preset).centre()).isEqualTo(BigComplex.of("-2", "0"));
    assertThat(preset.settings().fps()).isEqualTo(new FrameRate(50, 1));
  }

  @Test
  void problemNamesWhereTheKeyWasSet() {
    Preset preset = read("size=3x3|keyframe.1.zoom=2|keyframe.2.offsetX=1", "fps=9");
    assertThat(preset.problem("size", "odd")).hasToString("p:1: odd");
    assertThat(preset.problem("keyframe.2.zoom", "x")).hasToString("p:2: x");
    assertThat(preset.problem("keyframe.2.re", "x")).hasToString("p:3: x");
    assertThat(preset.problem("fps", "x")).hasToString("--set fps: x");
    assertThat(preset.problem("duration", "x")).hasToString("p: x");
  }

  @Test
  void timesMayFillTheDurationExactly() {
    Preset preset = read("duration=0.3|keyframe.1.re=0|keyframe.2.time=0.1|keyframe.2.hold=0.2");
    assertThat(preset.settings().duration()).hasValue(0.3);
  }
}
