package mandelreel.color.shade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import mandelreel.color.Look;
import mandelreel.color.NamedLook;
import mandelreel.color.PackedSamples;
import mandelreel.color.Screen;
import mandelreel.color.Shoulder;
import mandelreel.color.Style;
import mandelreel.expression.Curve;
import mandelreel.expression.Expression;
import mandelreel.film.Film;
import mandelreel.pixel.Rgb;
import mandelreel.sample.Channel;
import mandelreel.testing.Films;
import mandelreel.testing.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShaderStageTest {
  private static final int SAMPLES = 700;
  private static final int BASE = 1_000_000_000;

  /** Up on the screen is the samples' first axis, and the shorter side is 500 of their units. */
  private static final Screen SCREEN = new Screen(0, 500, -500, 0, 100);

  private final PackedSamples samples =
      PackedSamples.blank(List.of(Channel.values()), SAMPLES).from(BASE);
  private final float[] counts = samples.channel(Channel.FRACTION);
  private final float[] x = samples.channel(Channel.DISTANCE_X);
  private final float[] y = samples.channel(Channel.DISTANCE_Y);

  ShaderStageTest() {
    Random random = new Random(3);
    for (int i = 0; i < SAMPLES; i++) {
      counts[i] = random.nextFloat(20);
      x[i] = random.nextFloat(-9, 9);
      y[i] = random.nextFloat(-9, 9);
    }
  }

  private long[] shade(String shader, String... keys) {
    Style style =
        Films.of(
                "palette=ocean; interior=red",
                Words.of("shader=" + shader, keys).toArray(String[]::new))
            .settings()
            .style();
    long[] colors = new long[SAMPLES];
    new Shading(true, false)
        .colorizer(new Look(style, 10, BASE, Shoulder.NONE), null)
        .color(samples, SAMPLES, SCREEN, colors, 0);
    return colors;
  }

  private void assertShades(String shader, IntToLongFunction expected) {
    long[] colors = shade(shader);
    for (int i = 0; i < SAMPLES; i++) {
      assertThat(Rgb.difference(colors[i], expected.applyAsLong(i)))
          .as("%s at %d", shader, i)
          .isLessThan(Rgb.LEVEL / 10);
    }
  }

  private static long gray(double share) {
    return Double.isFinite(share) ? Rgb.ofShares(share, share, share) : 0;
  }

  /** The same expression of {@code t} runs on {@link StrictMath}, which other tests check. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-t / 10 + 0.5",
        "(t < 1) * 0.5 + (t > 3) / 4",
        "0.5 + sin(7 * t) * cos(t) / 2",
        "sqrt(t) / 4",
        "log(t) / 3",
        "exp(-abs(t))",
        "exp(t * 8)",
        "floor(t) / 20 + fract(t) / 2",
        "min(t, 0.7) * max(t, -0.2)",
        "clamp(t, 0.2, 0.6)",
        "mix(0.2, 0.3, t)",
        "step(t, 2)",
        "smoothstep(5, -5, t)",
        "t^2 / 99",
        "0.5 + t^3 / 2000",
        "t^0.7 / 6",
        "0.8^t / 9",
        "1 / floor(t)",
        "abs(floor(t))^0 / 2",
        "abs(t)^(t / 9) / 9",
        "1 - t",
        "mix(t, t * t, sin(t)) / 9",
        "smoothstep(t, 2 * t, 3)",
        "clamp(0.5, t, t + 3) / 9"
      })
  void operatorsAgreeWithThoseOfTime(String text) {
    Curve curve =
        new Curve(Expression.parse(text, Expression.Use.VALUE), (variable, seconds) -> seconds, 1);
    assertShades("t = count - 1000000010; " + text, i -> gray(curve.at(counts[i] - 10.0)));
  }

  @Test
  void variablesAreWhatTheManualSays() {
    assertShades("0.5 + sin(count) / 2", i -> gray(0.5 + Math.sin(BASE + (double) counts[i]) / 2));
    assertShades("v / 2", i -> gray(counts[i] / 20));
    assertShades("distance / 30", i -> gray(2 * Math.hypot(x[i], y[i]) / 30));
    assertShades("0.5 + angle / 2 / pi", i -> gray(0.5 + Math.atan2(x[i], y[i]) / 2 / Math.PI));
    assertShades("rgb(1, v, 0.5) * 0.5", i -> Rgb.ofShares(0.5, counts[i] / 20, 0.25));
  }

  @Test
  void hsvAgreesWithTheJdk() {
    long[] colors = shade("hsv(v - 1, 0.8, 0.9)");
    for (int i = 0; i < SAMPLES; i++) {
      long expected = Rgb.widen(java.awt.Color.HSBtoRGB(counts[i] / 10, 0.8f, 0.9f));
      assertThat(Rgb.difference(colors[i], expected)).isLessThan(Rgb.LEVEL);
    }
  }

  @Test
  void colorIsWhatTheLookGivesAndTheInsideStaysAsItIs() {
    counts[5] = PackedSamples.INSIDE;
    x[5] = 0;
    y[5] = 0;
    assertThat(shade("color", "look=lacquer")).isEqualTo(shade("none", "look=lacquer"));
    long[] plain = shade("none");
    assertShades("palette(v)", i -> plain[i]);
    assertThat(shade("1")[5]).isEqualTo(Rgb.widen(0xff0000));
  }

  @Test
  void onlyWhatIsUsedIsComputed() {
    assertThat(
            Films.of("look=silk", "shader=unused = angle; sin(count)")
                .settings()
                .style()
                .channels())
        .isEqualTo(Channel.PLAIN);
    assertThat(Films.of("shader=distance").settings().style().channels())
        .isEqualTo(Channel.WITH_DISTANCE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "histogram"})
  void aShaderThatDoesNotRepeatWithVNeverJumps(String transfer) {
    Film film =
        Films.of(
            Films.SEA
                + "size=32x18; fps=20; palette=ocean; shader=0.3 + v / 9; k1.zoom=100; k2.zoom=1e8; transfer="
                + transfer);
    for (int frame = 1; frame < film.frames(); frame++) {
      Look before = film.shot(frame - 1).look();
      Look look = film.shot(frame).look();
      assertThat(look.place(look.baseline())).isCloseTo(before.place(look.baseline()), within(0.3));
    }
  }

  @Test
  void theManualShowsTheShaderOfEachNamedLook() throws IOException {
    String page = Files.readString(Path.of("docs/shaders.md")).replace("\\\n", "");
    for (NamedLook look : NamedLook.values()) {
      if (look.keys().containsKey("shader")) {
        assertThat(page).containsIgnoringWhitespaces(look.keys().get("shader"));
        assertThat(Films.of("palette=ocean; look=" + look).settings().style().periodic()).isTrue();
      }
    }
  }
}
