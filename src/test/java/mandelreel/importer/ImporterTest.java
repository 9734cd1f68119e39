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
import mandelreel.color.Dial;
import mandelreel.color.palette.Gradient;
import mandelreel.formula.Formula;
import mandelreel.formula.Home;
import mandelreel.number.BigComplex;
import mandelreel.number.Log2;
import mandelreel.number.Stretch;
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
          ini => [Location]~imag = 1 # up~zoom = 2~[image]~zoom = 9 => 0 2 1 1
          toml => real = "1"~zoom = "2E0" => 1 -1 2 0
          toml => real = "0"~zoom = "2"~rotate = 90 => 1 0 0 1
          xpf => (view 0 0 2 2) ; (angle 5)~(angle 90) => -1 0 0 -1
          xpf => (view 0 0 16 1) => 0 -4.5 4.5 0
          xpf => (angle 9)(initstate) => -0.75 -1.25 0.5 0
          par => a { center-mag=+1/0/2 } => 1 0.5 1.5 0
          par => a { center-mag=0/0/1/1/90 } => 1 0 0 -1
          par => a { center-mag=0/0/1/-1 } => 0 1 -1 0
          par => a { corners=0/8/0/\\~  6 } => 4 6 7 3
          par => a { corners=-3/3/4/-4/3/-4 } => -3 0 0 3
          par => a { corners=3/-3/4/-4/-3/-4 } => 3 0 0 3
          kfr => Zoom: 2~StretchAmount: 1~StretchAngle: 45 => -0.75 -1.25 1.25 0.75
          kfr => Zoom: 2~StretchAmount: 1~StretchAngle: 45~ImagPointsUp: 1 => -0.75 1.25 1.25 -0.75
          kfr => Zoom: 2~StretchAmount: 1~RotateAngle: 90 => 2 0 0 0.5
          f3.toml => location.zoom = "2"~[transform]~rotate = 90~stretch_amount = 100 => -0.5 0 0 2
          par => a { center-mag=0/0/1/2/0/45 } => 1 1 0.5 0
          par => a { center-mag=0/0/1/-2/90/45 } => 1 -1 0 0.5
          par => a { corners=-1/1/-3/3/-7/-3 } => 3 3 3 0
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
    Stretch by = Stretch.of(view.stretch().orElse(1), view.stretchAngle());
    assertThat(
            new double[] {
              re + by.x(-sin, flip * cos),
              im + by.y(-sin, flip * cos),
              re + by.x(cos, flip * sin),
              im + by.y(cos, flip * sin)
            })
        .containsExactly(expected, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          kfr => Re: 0~FractalType: 41 => x.kfr:2: the formula is HPDZ Buffalo (FractalType 41)
          kfr => Re: 0~Power: 17 => x.kfr:2: the formula is Mandelbrot (FractalType 0), which has the power "17"
          kfr => UseHybridFormula: 1~HybridFormula: 1/1|0,0,0,0,2,1,0;0;0/1|1,1,0,0,2,1,0;0;0 => do not repeat
          kfr => UseHybridFormula: 1~HybridFormula: 0/64|0,0,0,0,2,1,0;0;0/1|1,1,0,0,2,1,0;0;0 => 65 steps
          kfr => UseHybridFormula: 1~HybridFormula: 0/1|0,0,0,0,2,2,0;0;0 => factor
          f3.toml => [[formula]]~opcodes = "store absx mul add" => store absx mul
          f3.toml => [[formula]]~opcodes = "absx add" => without a power
          xpf => (formula 'user)(usrform "sin(z)+c") => 'sin(z)+c'
          par => a { type=manzpower params=0/0/2.5/0 } => not a whole number
          f3.toml => [[formula]]~fold = true => unknown key 'fold'
          toml => zoom = "1"~fractal_type = "BurningShip" => x.toml:2: the formula is 'burningship'
          par => a { filename=b.gif maxiter=9 } => saved picture 'b.gif'
          par => a { Angle 4~Axiom F } => text of a formula
          kfr => Re: 0~SeedI: 0.1 => seed
          kfr => UseHybridFormula: 1~HybridFormula: 0/1|0,0,0,0,2,1,0;0,0,0,0,1,1,0;0 => second term
          kfr => Re: 0~Zoom: -1 => x.kfr:2: Zoom '-1' must be more than 0
          kfr => Re: 5000 => x.kfr: re '5000' is out of range
          kfr => hello => there is no location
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
          kfr => Re: 0~StretchAmount: 30 => stretch
          par => a { corners=0/1/0/1 } => horizontal stretch
          kfr => Re: 0~Iterations: 10000000000 => iteration limit is cut
          f3.toml => program = "f"~[colour]~shader = '''~location.real = "9"~''' => shader
          par => a { colors=@gone.map } => gone.map
          par => a { type=mandel symmetry=xaxis } => symmetry
          par => a { periodicity=show } => periodicity
          par => a { fillcolor=3 passes=b } => fill colour
          par => a { inside=7 } => inside colour
          par => a { type=mandel novel=1 truecolor=y } => settings 'novel', 'truecolor'
          kfr => Re: 0~Novel: 1 => setting 'Novel'
          kfr => Re: 0~ColorMethod: 4 => ColorMethod
          kfr => Re: 0~BailoutNormPreset: 0 => bailout test
          kfr => Re: 0~imag: 0 => weights
          kfr => Re: 0~BailoutRadiusPreset: 3~BailoutRadiusCustom: 1.5 => escape radius
          kfr => Re: 0~ColorPhaseStrength: 9 => by angle
          f3.toml => bailout.escape_radius = 1.5 => escape radius
          f3.toml => program = "f"~postprocessing.gamma = 2 => 'postprocessing.gamma'
          toml => zoom = "1"~coloring_type = "stripe" => 'stripe'
          toml => zoom = "1"~novel = 1 => 'novel'
          ini => zoom = 1~[lighting]~enable = yes~alpha = 3 => lighting
          ini => zoom = 1~[gpu]~colorizer = mine.glsl => 'gpu.colorizer'
          ini => zoom = 1~[areacheck]~color = red => 'areacheck.color'
          xpf => (defaultpalette 0) => default palette
          xpf => (palettecolors "000000" "ffffff")(palette 1 2 3) => from a seed
          xpf => (bailout 100) => bailout
          xpf => (shiftpalette 9) => 'shiftpalette'
          ugr => a { gradient: rotation=9 index=0 color=1 } => rotation
          ugr => a { gradient: index=0 color=1 opacity: smooth=yes opacity=9 } => opacity
          ggr => GIMP Gradient~1~0 .5 1 1 0 0 1 0 0 1 0 0 0 => opacity
          """)
  void whatIsDroppedIsNamed(String extension, String text, String warning) {
    assertThat(imported(extension, text).warnings()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource({
    "kfr, Re: 0~ColorMethod: 1, transfer = sqrt",
    "kfr, Re: 0~ColorMethod: 7, coloring = distance",
    "kfr, Re: 0~Slopes: 1~SlopeRatio: 30, slope = 0.3~light = 135",
    "kfr, Re: 0~Slopes: 1~SlopeAngle: 90, slope = 0.5~light = 90",
    "par, a { type=mandel logmap=yes }, transfer = log",
    "par, a { type=mandel logmap=-9 }, transfer = sqrt"
  })
  void aLookIsCarriedOverWithAWarning(String extension, String text, String lines) {
    Imported imported = imported(extension, text);
    assertThat(preset(imported).sourceText().lines()).contains(lines.split("~"));
    assertThat(imported.warnings()).singleElement().asString().contains("only approximates");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          par => a { reset=2004 type=mandel float=y passes=t sound=off inside=0 bailout=4 3d=no }
          par => a { initorbit=pixel periodicity=0 symmetry=none cyclerange=1/255 function=sin }
          par => a { type=julia initorbit=1/1 }
          kfr => Re: 0~SlopePower: 50~Version: 2150200~ImageWidth: 640~GlitchLowTolerance: 0
          kfp => Re: 1~Zoom: 9~FractalType: 1~Colors: 1,2,3,
          f3.toml => program = "f"~image.width = 9~bailout.maximum_bla_steps = 9~[[formula]]~power = 2
          toml => zoom = "1"~image_width = 9~glitch_tolerance = 1e-6~lighting = false
          ini => zoom = 1~[image]~width = 9~[perturbation]~rounds = 9~[lighting]~enable = no
          xpf => (initstate)(periodicity #f)(juliaseed 1 1)(filter 'edge #f)(bailout 4)
          """)
  void whatLeavesThePictureAloneGetsNoWarning(String extension, String text) {
    assertThat(imported(extension, text).warnings()).isEmpty();
  }

  @Test
  void bandsAndColorOffsetsAreKept() {
    for (Imported file :
        List.of(
            imported("kfr", "Re: 0~Colors: 3,2,1,6,5,4,~ColorOffset: 256~Smooth: 0"),
            imported(
                "toml",
                "zoom = 1~palette = [1,2,3,4,5,6]~palette_offset = 0.25~coloring_type = 'step'"))) {
      assertThat(preset(file).settings().style().palette())
          .isEqualTo(new Gradient(0x010203, 0x040506));
      assertThat(preset(file).settings().style().smooth()).isFalse();
      assertThat(preset(file).keyframes().get(1).style().get(Dial.PHASE)).isEqualTo(0.25);
    }
  }

  @Test
  void fileOfTooManyValuesIsRefusedBeforeItFillsTheHeap() {
    assertThatThrownBy(() -> imported("toml", "[".repeat(300_000))).hasMessageContaining("limit");
    assertThatThrownBy(() -> imported("kfr", "a:1~".repeat(100_001))).hasMessageContaining("limit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          kfr => FractalType: 3~Power: 4 => celtic^4
          kfr => FractalType: 10~Power: 3 => absx pow3 absy negy
          kfr => UseHybridFormula: 1~HybridFormula: 0/1|0,0,0,0,2,1,0;0;0|1,1,0,0,1,1,0;0;0 => buffalo
          kfr => UseHybridFormula: 1~HybridFormula: 0/2|0,0,0,0,2,1,0;0;0/1|1,1,0,0,2,1,0;0;0 => pow2, pow2, burning-ship
          kfr => UseHybridFormula: 1~HybridFormula: 0/1|0,0,1,0,2,0,1;0;0 => negy pow2 rot90
          f3.toml => formula.name = "Burning Ship" => burning-ship
          f3.toml => [[formula]]~[[formula]]~abs_x = true~power = 3 => mandelbrot, heart^3
          f3.toml => [[formula]]~opcodes = "absy store sqr mul sqr rot{30} add" => absy pow6 times0.866025388240814208984375+0.5i
          f3.toml => [[formula]]~opcodes = "sqr mul add" => pow3
          kfr => FractalType: 4~Power: 3 => negx pow3
          kfr => FractalType: 4~Power: 5 => negy pow5
          par => a { type=burning-ship params=0/0/3/ } => absx absy negy pow3
          xpf => (formula 'user)(usrform "powi(rabs(z)+i*rabs(im(z));2)+c") => burning-ship
          xpf => (formula 'user)(usrform "C + Z*Z*Z")(usrformInit "c") => pow3
          xpf => (formula 'user)(usrform "rabs(z^2)+2i*re(z)*im(z)+c") => celtic
          xpf => (formula 'user)(usrform "(re(z)-{0;1}*im(z))^5+c") => tricorn^5
          xpf => (formula 'user)(usrform "bshipr(z^2)^3+c") => pow2 absx pow3
          xpf => (formula 'user)(usrform "i*z^2+c") => pow2 rot90
          xpf => (formula 'mandel9) => mandelbrot^9
          xpf => (formula 'mbar) => tricorn
          xpf => (formula 'user)(usrform "(abs(re(z))+i*abs(im(z)))^2+c") => burning-ship
          par => a { type=mandel4 } => mandelbrot^4
          par => a { type=manzpower params=0/0/5/0 } => mandelbrot^5
          """)
  void formulaWithoutAPlaceOpensAtItsHome(String extension, String text, String steps) {
    Keyframe view = preset(imported(extension, text)).keyframes().get(1);
    Home home = Home.of(Formula.parse(steps), false);
    assertThat(view.formula()).isEqualTo(Formula.parse(steps));
    assertThat(view.centre()).isEqualTo(home.centre());
    assertThat(view.log2Zoom()).isCloseTo(Log2.of(home.zoom()), within(1e-9));
  }

  @Test
  void aFoldedPlaceIsStretchedOnlyIfItsFileSaysSo() {
    List<Keyframe> keyframes = preset(imported("kfr", "Re: 0.3~FractalType: 1")).keyframes();
    assertThat(keyframes.get(0).stretch()).isEmpty();
    assertThat(keyframes.get(1).stretch()).hasValue(1);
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
    assertThat(preset.settings().style().palette())
        .isEqualTo(new Gradient(0, 0x553231, 0xaa6461, 0xff9692, 0x102030));
    assertThat(preset.settings().style().interior()).isEqualTo(0xff9692);
  }

  @Test
  void anEntryFindsTheMapBesideItInAnyEncoding(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("neon.map"), "1 2 3\n4 5 6");
    String text = "a { }\rWhy/Not? { colors=@..\\maps\\NEON.MAP }\r";
    Path file = Files.writeString(folder.resolve("x.PAR"), text, StandardCharsets.UTF_16);
    Imported imported = Importer.read(file, "why/not?");
    assertThat(imported.name()).isEqualTo("x-why_not_");
    assertThat(preset(imported).settings().style().palette())
        .isEqualTo(new Gradient(0x010203, 0x040506));
  }

  @ParameterizedTest
  @CsvSource({"MAPS/Neon.Map", "par/Map/neon.MAP"})
  void anEntryFindsTheMapInTheLibrarysFolders(String map, @TempDir Path folder) throws IOException {
    Files.createDirectories(folder.resolve(map).getParent());
    Files.writeString(folder.resolve(map), "1 2 3\n4 5 6");
    Path file = Files.createDirectories(folder.resolve("par")).resolve("x.par");
    Imported imported = Importer.read("a { colors=@neon }", file, null);
    assertThat(preset(imported).settings().style().palette())
        .isEqualTo(new Gradient(0x010203, 0x040506));
  }

  @Test
  void fileNameCannotWriteKeysIntoThePreset() {
    Imported imported = Importer.read("a\u2028fps=7 { }", Path.of("x.par"), "a\u2028fps=7");
    assertThat(preset(imported).origins()).doesNotContainKey("fps");
  }
}
