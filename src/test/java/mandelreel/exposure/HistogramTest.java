package mandelreel.exposure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mandelreel.camera.Route;
import mandelreel.color.Look;
import mandelreel.escape.Samplers;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.frame.DirectRenderer;
import mandelreel.importer.Importer;
import mandelreel.machine.WorkerPool;
import mandelreel.preset.Presets;
import mandelreel.preset.Size;
import mandelreel.testing.Films;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The standards of {@code transfer = histogram}. */
class HistogramTest {
  private static final Path DEEP =
      Path.of(System.getProperty("mandelreel.shared", "../shared"), "public", "deepdrill-e50.ini");

  private static final String RANKED = "size=192x108; ease=linear; transfer=histogram; ";
  private static final String PLACE = "re=-0.7463; im=0.1102; ";
  private static final String DIVE = Films.SEA + "k1.zoom=1; k2.zoom=1e9";
  private static final String SHORT_DIVE = Films.SEA + "k1.zoom=30; k2.zoom=1e5";
  private static final String PAN = "re=-0.7463; zoom=400; k1.im=0.1102; k2.im=0.13";
  private static final String BACK = PLACE + "k1.zoom=20; k2.zoom=2e3; k2.hold=1; k3.zoom=20";
  private static final String SHIP =
      "formula=burning-ship; re=-1.762; im=-0.028; k1.zoom=1; k2.zoom=30";
  private static final String MORPH = "re=0; julia.re=-0.78; k1.julia.im=0.17; k2.julia.im=0.2";

  @Test
  void aDeepDiveShowsItsDetail() {
    assumeTrue(Files.exists(DEEP), DEEP + " is absent");
    String text = Importer.read(DEEP, null).text();
    List<String> small = List.of("size=384x216", "antialias=1", "palette=ocean");
    Film film = new Film(Presets.parse(text, "deep", small), new Samplers());

    assertThat(
            DoubleStream.of(59, 76.5, 103)
                .map(depth -> flatShare(film, depth))
                .average()
                .orElseThrow())
        .isLessThan(0.12);
  }

  /** Of the blocks of 12 x 12 outside pixels whose counts vary, those whose luma does not. */
  private static double flatShare(Film film, double log2Zoom) {
    Route route = film.camera().route();
    double toGo = film.view(film.frames() - 1).log2Zoom() - log2Zoom;
    Shot shot = film.still(route.position(route.length() - toGo));
    int[] counts = new int[384 * 216];
    int[] pixels;
    try (WorkerPool workers = new WorkerPool(2)) {
      DirectRenderer renderer = new DirectRenderer(film, film.settings().size(), workers);
      renderer.count(shot.view(), shot.iterations(), counts, done -> {});
      pixels = Films.rgb(renderer.render(shot, done -> {}));
    }
    return IntStream.range(0, 32 * 18)
        .mapToObj(
            block ->
                IntStream.range(0, 144)
                    .map(i -> (block / 32 * 12 + i / 12) * 384 + block % 32 * 12 + i % 12)
                    .toArray())
        .filter(block -> IntStream.of(block).allMatch(i -> counts[i] >= 0))
        .filter(block -> deviation(IntStream.of(block).mapToDouble(i -> counts[i])) > 3)
        .mapToDouble(
            block ->
                deviation(IntStream.of(block).mapToDouble(i -> Films.luma(pixels[i]))) < 5 ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static double deviation(DoubleStream stream) {
    double[] values = stream.toArray();
    double mean = DoubleStream.of(values).average().orElseThrow();
    return Math.sqrt(
        DoubleStream.of(values).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
  }

  @Test
  void planSuggestsItOnlyWhereLinearValuesHideTheDetail() {
    assumeTrue(Files.exists(DEEP), DEEP + " is absent");
    String[] small =
        "--set size=96x54 --set keyframe.1.zoom=1e31 --set keyframe.1.iterations=auto".split(" ");

    assertThat(Renders.run("plan", DEEP, small, "--set", "transfer=linear").succeeded().out())
        .contains("transfer = histogram");
    assertThat(Renders.run("plan", "classic-auto", "--set", "size=96x54").succeeded().out())
        .doesNotContain("histogram");
  }

  @ParameterizedTest
  @ValueSource(strings = {DIVE, PAN, BACK, SHIP, MORPH, DIVE + "; k2.density=1.7"})
  void colorsStayOnTheirCountsAndEveryViewHasOneOrTwoCycles(String path) {
    Film film = Films.of(RANKED + "palette=ocean; " + path);
    boolean steady = !path.contains("density");
    try (WorkerPool workers = new WorkerPool(2)) {
      DirectRenderer renderer = new DirectRenderer(film, new Size(48, 27), workers);
      double drift = 0;
      int[] counts = {};
      for (int frame = 0; frame + 1 < film.frames(); frame++) {
        Shot shot = film.shot(frame);
        if (frame % 15 == 0) {
          counts = new int[48 * 27];
          renderer.count(shot.view(), shot.iterations(), counts, done -> {});
          counts = IntStream.of(counts).filter(count -> count >= 0).sorted().toArray();
          double cycles =
              shot.look().place(counts[counts.length * 49 / 50])
                  - shot.look().place(counts[counts.length / 50]);
          assertThat(cycles / shot.look().density()).isBetween(0.8, 2.4);
        }
        int median = counts[counts.length / 2];
        double step = film.shot(frame + 1).look().place(median) - shot.look().place(median);
        assertThat(Math.IEEEremainder(step, 1)).as("frame %d", frame).isCloseTo(0, within(0.012));
        drift += Math.abs(Math.IEEEremainder(step, 1));
      }
      assertThat(drift / film.camera().route().length()).isLessThan(steady ? 0.08 : 0.15);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SHORT_DIVE,
        PAN,
        BACK,
        SHORT_DIVE + "; k1.palette=gray; k2.palette=ember",
        PAN + "; k2.palette=dusk"
      })
  void aPaletteThatEndsNeitherFlickersNorLosesContrast(String path) {
    Standards standards = Standards.of(Films.of(RANKED + path), 60);

    assertThat(standards.flicker()).isLessThan(2);
    assertThat(standards.span()).isGreaterThan(120);
  }

  @Test
  void aLoopThatComesBackEndsInTheColorsOfItsStart() {
    Film film =
        Films.of(
            RANKED + "palette=dusk; loop=true; " + MORPH + "; k3.julia.im=0.15; k4.julia.im=0.17");
    Look first = film.still(film.camera().route().keyframe(0)).look();
    Look last = film.still(film.camera().route().keyframe(3)).look();

    for (int count = 1; count < 1000; count *= 2) {
      assertThat(Math.IEEEremainder(last.place(count) - first.place(count), 1))
          .isCloseTo(0, within(1e-6));
    }
  }

  @Test
  void aFrameNeedsOnlyTheProbesNearIt() {
    Film film = Films.of("pinwheel", "transfer=histogram");
    try (WorkerPool workers = new WorkerPool(2)) {
      assertThat(film.survey(900, 901, workers).count()).isLessThan(30);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"re=-0.1; zoom=100", "re=5; zoom=1e9"})
  void anEmptyViewIsNoTrouble(String view) {
    Film film = Films.of(RANKED + "palette=dusk; duration=1; " + view);

    assertThat(film.shot(29).look().place(10)).isFinite();
    assertThat(
            Films.psnr(
                Films.render(film, 29)[0],
                Films.render(
                    Films.of(RANKED + "palette=dusk; duration=1; " + view, "reuse=false"), 29)[0]))
        .isGreaterThan(40);
  }

  @Test
  void densityMultipliesThePlaceAndKeepsLinearColorsContinuous() {
    String path = "size=96x54; ease=linear; palette=ocean; " + DIVE;
    Film plain = Films.of(path);
    Film dense = Films.of(path, "density=1.3");
    Look once = plain.shot(100).look();
    Look more = dense.shot(100).look();
    assertThat(more.place(90) - more.place(20))
        .isCloseTo(1.3 * (once.place(90) - once.place(20)), within(1e-4));

    Film ramp = Films.of(path, "palette=gray");
    for (int frame = 1; frame < dense.frames(); frame++) {
      double lowest = ramp.shot(frame).look().baseline();
      double step =
          dense.shot(frame).look().place(lowest) - dense.shot(frame - 1).look().place(lowest);
      assertThat(Math.IEEEremainder(step, 1)).isCloseTo(0, within(0.01));
    }
  }
}
