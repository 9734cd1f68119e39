package mandelreel.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mandelreel.BadInputException;
import mandelreel.camera.Route;
import mandelreel.color.Dial;
import mandelreel.number.Log2;
import mandelreel.number.Stretch;
import mandelreel.pixel.Rgb;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's real files, which the project may not hold. */
class PublicFilesTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("mandelreel.shared", "../shared"), "public");

  @Test
  void aBusyPaletteIsSpreadOutUnlessOverridesSayOtherwise() {
    Imported busy = Importer.read(FOLDER.resolve("kf-1e50.kfr"), null);
    Imported plain = Importer.read(FOLDER.resolve("deepdrill-e50.ini"), null);

    assertThat(busy.preset(List.of()).settings().style().get(Dial.DENSITY)).isLessThan(0.1);
    assertThat(busy.preset(List.of("palette=ocean")).settings().style().get(Dial.DENSITY)).isOne();
    assertThat(plain.preset(List.of("palette=ocean")).settings().style().ranked()).isTrue();
    assertThat(plain.preset(List.of("keyframe.1.sensitivity=90")).settings().style().ranked())
        .isFalse();
  }

  @BeforeEach
  void needsTheFiles() {
    assumeTrue(Files.isDirectory(FOLDER), FOLDER + " is absent");
  }

  @ParameterizedTest
  @CsvSource({
    "kf-1e14.kfr, 4e-14, 4036",
    "kf-1e50.kfr, 4e-50, 263010",
    "kf-4e533.kfr, 1e-533, 120000",
    "kf-1e1086.kfr, 4e-1086, 600100",
    "fractadyne-04-seahorse-1e12.kfr, 1.025392e-12, 60000",
    "fractadyne-07-deep-1e30.kfr, 4e-30, 600008",
    "fractadyne-10-deep-4.6e1105.kfr, 6.521739e-1106, 250000",
    "fractadyne-10-deep-4.6e1105.f3.toml, 6.521739e-1106, 250000",
    "f3-e14_compare.f3.toml, 4e-14, 4036",
    "deepdrill-wiki3.ini, 0.01212121, 3000",
    "deepdrill-e50.ini, 4e-50, 263010",
    "deepdrill-e10000.ini, 1.481481e-8000, 807345",
    "xaos-mand3.xpf, 4.067602e-6, 1090"
  })
  void locationKeepsItsDigitsHeightAndLimit(String name, BigDecimal height, int iterations)
      throws IOException {
    Keyframe view = preset(name, null).keyframes().get(1);
    List<BigDecimal> written =
        List.of(Files.readString(FOLDER.resolve(name)).split("[\\s\"]+")).stream()
            .filter(word -> word.matches("-?\\d+\\.\\d+([eE]-?\\d+)?"))
            .map(BigDecimal::new)
            .toList();
    assertThat(written)
        .usingElementComparator(BigDecimal::compareTo)
        .containsSequence(view.centre().re(), view.centre().im());
    assertThat(view.log2Zoom()).isCloseTo(-Log2.of(height), within(1e-6));
    assertThat(view.iterations()).hasValue(iterations);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "kf-burning-ship.kfr; burning-ship",
        "kf-mandelbrot-power3.kfr; mandelbrot^3",
        "f3-batsign.f3.toml; burning-ship^3, mandelbrot^3",
        "f3-rainbow-fringe.f3.toml; mandelbrot, absx absy negy pow2, mandelbrot, mandelbrot"
      })
  void formulaIsCarriedOver(String name, String formula) {
    assertThat(preset(name, null).settings().formula().title()).isEqualTo(formula);
  }

  /** Checks the import's conventions and the automatic stretch against each other. */
  @ParameterizedTest
  @CsvSource({"f3-batsign.f3.toml", "f3-saturated-boundary.f3.toml"})
  void anAuthorsStretchIsNearlyTheAutomaticOne(String name) {
    Imported file = Importer.read(FOLDER.resolve(name), null);
    Route given = new Route(file.preset(List.of()).keyframes());
    Route automatic = new Route(file.preset(List.of("stretch=auto")).keyframes());
    Stretch own = given.view(given.keyframe(1)).stretch();
    assertThat(own.factor()).isGreaterThan(6);
    assertThat(own.factorTo(automatic.view(automatic.keyframe(1)).stretch())).isLessThan(1.1);
  }

  @Test
  void aTransformedPlaneIsRefused() {
    assertThatThrownBy(() -> preset("xaos-julia4.xpf", null)).hasMessageContaining("plane 1");
  }

  @ParameterizedTest
  @CsvSource({
    "fractint-default.map, , 1, 256, 0x0000aa",
    "fractint-volcano.map, , 2, 256, 0x413c3c",
    "fz-FX_three_primaries.MAP, , 0, 1, 0x0000ff",
    "gnofract4d-test.ggr, , 0, 1, 0x505b57",
    "gnofract4d-blatte1.ugr, blatte10, 384, 400, 0x900000"
  })
  void paletteHasItsColors(String name, String entry, double index, int size, int color) {
    assertThat(Rgb.narrow(preset(name, entry).settings().style().palette().color(index / size)))
        .isEqualTo(color);
  }

  @ParameterizedTest
  @CsvSource({
    "fractint-demo.par, 2, 1",
    "fractint-id.par, 49, 8",
    "gnofract4d-blatte1.ugr, 100, 100"
  })
  void everyEntryIsListedAndThenReadOrRefusedByItsFormula(String name, int entries, int readable) {
    String list = assertThrows(BadInputException.class, () -> preset(name, null)).problems().get(0);
    List<String> names =
        List.of(list.replaceFirst(".* entries: (.*); add --entry.*", "$1").split(", "));
    List<Preset> read = new ArrayList<>();
    for (String entry : names) {
      try {
        read.add(preset(name, entry));
      } catch (BadInputException e) {
        assertThat(e).hasMessageContaining("the formula is");
      }
    }
    assertThat(names).hasSize(entries);
    assertThat(read).hasSize(readable);
  }

  @Test
  void numberMayBeSplitAcrossLines() {
    assertThat(preset("fractint-id.par", "Filament").keyframes().get(1).centre().im())
        .isEqualByComparingTo("-0.000000934374245");
  }

  private static Preset preset(String name, String entry) {
    return Importer.read(FOLDER.resolve(name), entry).preset(List.of());
  }
}
