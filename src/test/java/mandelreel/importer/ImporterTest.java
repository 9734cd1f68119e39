package mandelreel.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mandelreel.BadInputException;
import mandelreel.color.Gradient;
import mandelreel.number.BigComplex;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these files a tilde is a line end. */
class ImporterTest {
  private static Imported imported(String extension, String text) {
    return Importer.read(text.replace('~', '\n'), Path.of("x." + extension), null);
  }

  static Preset preset(Imported imported) {
    return imported.preset(List.of());
  }

  /**
   * The last four numbers are what each program shows at the middle of the top edge, and as far to
   * the right of the centre as that is above it.
   */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          kfr => Re: 1 # east~Zoom: 2 => 1 -1 2 0
          kfr => Zoom: 2~RotateAngle: 90 => 1 0 0 1
          kfr => Zoom: 2~RotateAngle: 90~ImagPointsUp: 1 => 1 0 0 -1
          kfr => Zoom: 2~Rotate: 1.5707963268 => -1 0 0 -1
          f3.toml => program = "fraktaler-3" => 0 2 2 0
          f3.toml => location.zoom = "2"~transform.rotate = 90 => -1 0 0 1
          f3.toml => [location]~zoom = "2"~[transform]~rotate = 90.0~reflect = true => -1 0 0 -1
          ini => [Location]~imag = 1 # up~zoom = 2~[image]~zoom = 9 => 0 0 1 1
          xpf => (view 0 0 2 2) ; (angle 5)~(angle 90) => -1 0 0 -1
          xpf => (view 0 0 16 1) => 0 -4.5 4.5 0
          xpf => (angle 9)(initstate) => -0.75 -1.25 0.5 0
          par => a { center-mag=+1/0/2 } => 1 0.5 1.5 0
          par => a { center-mag=0/0/1/1/90 } => 1 0 0 -1
          par => a { center-mag=0/0/1/-1 } => 0 1 -1 0
          par => a { corners=0/8/0/\\~  6 } => 4 6 7 3
          par => a { corners=-3/3/4/-4/3/-4 } => -3 0 0 3
          par => a { corners=3/-3/4/-4/-3/-4 } => 3 0 0 3
          """)
  void pictureIsPlacedAsTheProgramPlacesIt(String extension, String text, String points) {
    Preset preset = preset(imported(extension, text));
    Keyframe view = preset.keyframes().get(1);
    double radius = Math.pow(2, -view.log2Zoom()) / 2;
    double flip = preset.settings().imaginaryUp() ? 1 : -1;
    double cos = radius * Math.cos(Math.toRadians(view.rotation()));
    double sin = radius * Math.sin(Math.toRadians(view.rotation()));
    double re = view.centre().re().doubleValue();
    double im = view.centre().im().doubleValue();
    double[] expected =
        List.of(points.split(" ")).stream().mapToDouble(Double::parseDouble).toArray();
    assertThat(new double[] {re - sin, im + flip * cos, re + cos, im + flip * sin})
        .containsExactly(expected, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          kfr => Re: 0~FractalType: 3 => x.kfr:2: the formula is Celtic
          kfr => Re: 0~Power: 4 => power 4
          kfr => Re: 0~SeedI: 0.1 => seed
          kfr => UseHybridFormula: 1~HybridFormula: 0/1|0,0,0,1,2,1,0;0;0 => Mandelbar
          kfr => UseHybridFormula: 1~HybridFormula: 0/1|0,0,0,0,2,1,0;0,0,0,0,1,1,0;0 => second term
          kfr => Re: 0~Zoom: -1 => x.kfr:2: Zoom '-1' must be more than 0
          kfr => Re: 5000 => x.kfr: re '5000' is out of range
          kfr => hello => there is no location
          f3.toml => [[formula]]~[[formula]]~abs_x = true => x.f3.toml:3: the formula is a partial
          f3.toml => [[formula]]~opcodes = "absx absy sqr add" => absx absy
          f3.toml => location.real = 0.5 => must be in quotes
          f3.toml => ~location.real = "0.5 => x.f3.toml:2: not valid TOML
          toml => name = "crate" => there is no location
          ini => [location]~real = x => x.ini:2: real 'x' is not a number
          xpf => (formula 'newton) => 'newton'
          xpf => (plane 2) => plane 2
          xpf => (perturbation 0 0.1) => perturbation
          xpf => ~(view 0 0 => x.xpf:2: the command has no closing
          par => a { type=formula formulaname=Wine } => 'Wine'
          par => a { params=0/0.5 } => perturbation
          par => a { invert=1/0/0 } => inverted
          par => a { corners=1/1/1/1 } => no height
          par => a { maxiter=9 => cut short
          par => a { }~comment { x }~b~{ } => 2 entries: a, b; add --entry NAME to choose one
          """)
  void whatCannotBeDrawnIsRefusedByName(String extension, String text, String message) {
    assertThatThrownBy(() -> imported(extension, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          kfr => Re: 0~StretchAmount: 2 => skew
          kfr => Re: 0~Iterations: 10000000000 => iteration limit is cut
          f3.toml => program = "f"~[colour]~shader = '''~location.real = "9"~''' => shader
          f3.toml => program = "f"~transform.stretch_amount = 5 => skew
          par => a { center-mag=0/0/1/1/0/20 } => skew
          par => a { colors=@gone.map } => gone.map
          """)
  void whatIsDroppedIsNamed(String extension, String text, String warning) {
    assertThat(imported(extension, text).warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void fileOfTooManyValuesIsRefusedBeforeItFillsTheHeap() {
    assertThatThrownBy(() -> imported("toml", "[".repeat(300_000))).hasMessageContaining("limit");
    assertThatThrownBy(() -> imported("kfr", "a:1~".repeat(100_001))).hasMessageContaining("limit");
  }

  @Test
  void plainHybridOverridesTheType() {
    String hybrid = "HybridFormula: 0/1|0,0,0,0,2,1,0;0,0,0,0,0,0,0;0";
    assertThat(imported("kfr", "Re: 0~FractalType: 1~UseHybridFormula: 1~" + hybrid).warnings())
        .isEmpty();
  }

  @Test
  void wrappedDigitsAndTheLimitReachTheDestinationOnly() {
    String real = "location.real = \"\"\"~-1.2345678901234567890\\~  123456789\\~\"\"\"";
    List<Keyframe> keyframes = preset(imported("f3.toml", real)).keyframes();
    assertThat(keyframes.get(1).centre())
        .isEqualTo(BigComplex.of("-1.2345678901234567890123456789", "0"));
    assertThat(keyframes.get(1).iterations()).hasValue(1024);
    assertThat(keyframes.get(0).iterations()).isEmpty();
  }

  @Test
  void juliaSetsKeepTheirConstant() {
    for (Imported julia :
        List.of(
            imported("xpf", "(julia #t)(juliaseed 0.25 -1)"),
            imported("par", "a { type=julia params=0.25/-1 }"))) {
      assertThat(preset(julia).keyframes().get(1).julia()).isEqualTo(BigComplex.of("0.25", "-1"));
    }
  }

  @Test
  void fractintColorsAreUnpacked() {
    Preset preset = preset(imported("par", "a { inside=3 colors=000<2>z`\\~ _#102030 }"));
    assertThat(preset.settings().palette())
        .isEqualTo(new Gradient(0, 0x553231, 0xaa6461, 0xff9692, 0x102030));
    assertThat(preset.settings().interior()).isEqualTo(0xff9692);
  }

  @Test
  void anEntryFindsTheMapBesideItInAnyEncoding(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("neon.map"), "1 2 3\n4 5 6");
    String text = "a { }\rWhy/Not? { colors=@..\\maps\\NEON.MAP }\r";
    Path file = Files.writeString(folder.resolve("x.PAR"), text, StandardCharsets.UTF_16);
    Imported imported = Importer.read(file, "why/not?");
    assertThat(imported.name()).isEqualTo("x-why_not_");
    assertThat(preset(imported).settings().palette()).isEqualTo(new Gradient(0x010203, 0x040506));
  }

  @Test
  void fileNameCannotWriteKeysIntoThePreset() {
    Imported imported = Importer.read("a\u2028fps=7 { }", Path.of("x.par"), "a\u2028fps=7");
    assertThat(preset(imported).origins()).doesNotContainKey("fps");
  }
}
