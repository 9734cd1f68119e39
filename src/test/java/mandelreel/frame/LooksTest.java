package mandelreel.frame;

import static mandelreel.testing.Films.luma;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import mandelreel.BadInputException;
import mandelreel.film.Film;
import mandelreel.film.Text;
import mandelreel.testing.Films;
import mandelreel.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LooksTest {
  /** One mid-gray all around the whole set. */
  private static final String GRAY =
      "size=200x200; re=-0.5; zoom=0.25; iterations=200; palette=gray; sensitivity=1e9;"
          + "baseline=-5e8; ";

  private static final String TWO_CAPTIONS =
      "size=320x180; fps=10; iterations=20; sensitivity=20; k1.zoom=1; k1.caption=One; k2.zoom=2;"
          + "k2.time=2; k2.hold=3; k2.caption=Two; k3.zoom=4; k3.time=9";

  @ParameterizedTest
  @CsvSource({"0, down", "0, up", "130, down", "130, up"})
  void reliefIsLitFromTheScreensTopLeft(int rotation, String imaginary) {
    int[] pixels = last(GRAY + "slope=1; rotation=" + rotation + "; imaginary=" + imaginary);

    assertThat(luma(pixels[50 * 200 + 50])).isGreaterThan(150);
    assertThat(luma(pixels[150 * 200 + 150])).isLessThan(105);
  }

  @Test
  void edgesDarkenAThinFilamentAndLeaveTheRestAlone() {
    // The row along the antenna is a ten-thousandth of the picture away from it.
    String antenna = GRAY + "antialias=1; k1.re=-1.99; k1.im=1e-7; k1.zoom=1000; ";
    int[] plain = last(antenna + "reuse=false");
    int[] outlined = last(antenna + "reuse=false; edges=1");

    assertThat(luma(outlined[100 * 200 + 37])).isLessThan(luma(plain[100 * 200 + 37]) / 4);
    assertThat(outlined[50 * 200 + 37]).isEqualTo(plain[50 * 200 + 37]);
  }

  @Test
  void captionsTakeTurnsAndFade() {
    Needs.fonts();
    Film film = Films.of(TWO_CAPTIONS);

    assertThat(film.shot(0).texts()).containsExactly(new Text("One", Text.Role.CAPTION, 1));
    assertThat(film.shot(10).texts()).isEmpty();
    assertThat(film.shot(13).texts()).singleElement().matches(text -> text.opacity() < 0.6);
    assertThat(film.shot(59).texts()).containsExactly(new Text("Two", Text.Role.CAPTION, 1));
    assertThat(film.shot(67).texts()).isEmpty();
  }

  @Test
  void theOverlayFillsInItsFieldsAndNothingElse() {
    Needs.fonts();
    Film film = Films.of(TWO_CAPTIONS, "overlay={zoom} {iterations} {time} %s $1 {other}");

    assertThat(film.shot(25).texts().get(0).words()).isEqualTo("2.00 20 0:02.5 %s $1 {other}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"white", "black"})
  void aLongCaptionIsLegibleOnAnyBackgroundAndStaysInside(String background) {
    Needs.fonts();
    String flat = "size=640x360; re=0; k1.zoom=10; k2.zoom=20; interior=" + background;
    int[] plain = last(flat);
    int[] pixels = last(flat + "; k2.caption=" + "Deeper and deeper. ".repeat(12));
    int[] changed = IntStream.range(0, pixels.length).filter(i -> pixels[i] != plain[i]).toArray();

    assertThat(IntStream.of(changed).map(i -> i % 640)).allMatch(x -> x > 10 && x < 630);
    assertThat(changed[0] / 640).isGreaterThan(180);
    double[] luma =
        IntStream.range(changed[0], changed[changed.length - 1])
            .filter(i -> Math.abs(i % 640 - 320) < 200)
            .mapToDouble(i -> luma(pixels[i]))
            .sorted()
            .toArray();
    assertThat(luma[luma.length / 2]).isLessThan(90);
    assertThat(luma[luma.length * 97 / 100]).isGreaterThan(200);
  }

  @Test
  void aLetterWithoutAFontIsRefusedByLine() {
    Needs.fonts();
    assertThatThrownBy(() -> Films.of("zoom=2; k1.caption=" + Character.toString(0xE1234)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(":2: keyframe.1.caption", "U+E1234");
  }

  private static int[] last(String preset) {
    Film film = Films.of(preset);
    return Films.render(film, film.frames() - 1)[0];
  }
}
