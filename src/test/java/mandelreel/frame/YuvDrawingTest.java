package mandelreel.frame;

import static mandelreel.testing.Films.SEA;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mandelreel.export.schedule.Easel;
import mandelreel.film.Film;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Raster;
import mandelreel.pixel.YuvFrame;
import mandelreel.pyramid.Shades;
import mandelreel.pyramid.paint.ShadedTile;
import mandelreel.testing.Films;
import mandelreel.video.RawFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames that are drawn as Y'CbCr, beside those that are converted from RGB. */
class YuvDrawingTest {
  private static final int PIXELS = 192 * 108;
  private static final String SMALL = "size=192x108; fps=60; ease=linear; ";
  private static final String SPIRAL = SMALL + "re=-0.7463; im=0.1102; k1.zoom=400; k2.zoom=1600; ";

  /** The planes of some frames, end to end, as an output that takes Y'CbCr gets them. */
  private static List<byte[]> draw(Film film, int first, int end, int threads, long room) {
    List<byte[]> frames = new ArrayList<>();
    try (WorkerPool workers = new WorkerPool(threads)) {
      FrameRenderer renderer = new FrameRenderer(film, room, workers);
      Easel easel = new Easel(renderer, film.settings().size(), new Shades(room), true);
      while (first + frames.size() < end) {
        easel.draw(first + frames.size(), end);
        easel.latest().forEach(picture -> frames.add(planes(picture, workers)));
      }
    }
    return frames;
  }

  private static byte[] draw(Film film, int frame) {
    return draw(film, frame, frame + 1, 2, 1L << 28).get(0);
  }

  private static byte[] converted(Film film, int frame) {
    try (WorkerPool workers = new WorkerPool(2)) {
      FrameRenderer renderer = new FrameRenderer(film, 1L << 28, workers);
      return planes(Films.frame(film, renderer, frame, new Shades(0)), workers);
    }
  }

  private static byte[] planes(Raster picture, WorkerPool workers) {
    if (picture instanceof YuvFrame frame) {
      return ByteBuffer.allocate(frame.luma().samples().length * 3 / 2)
          .put(frame.luma().samples())
          .put(frame.cb().samples())
          .put(frame.cr().samples())
          .array();
    }
    Frame frame = (Frame) picture;
    return RawFormat.YUV420_CENTRED.convert(
        frame, new byte[frame.pixels().length * 3 / 2], workers);
  }

  private static IntStream gaps(byte[] some, byte[] others, int from, int to) {
    return IntStream.range(from, to).map(i -> Math.abs((some[i] & 255) - (others[i] & 255)));
  }

  private static double squaredError(byte[] some, byte[] others, int from, int to) {
    return gaps(some, others, from, to).map(gap -> gap * gap).average().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SPIRAL,
        SPIRAL + "palette=navy, gold, white; k2.phase=2; rotation=55",
        SPIRAL + "look=lacquer; k2.rotation=100; imaginary=up",
        SPIRAL + "look=marble; rotation=180",
        SPIRAL + "transfer=histogram; palette=jewel",
        SPIRAL + "palette=bands; smooth=false; k2.rotation=-170",
        SPIRAL + "k1.iterations=40; k2.iterations=160; interior=red",
        SMALL + SEA + "k1.zoom=1e4; k2.zoom=4e4; slope=0.7; edges=0.7; palette=ocean"
      })
  void lumaIsThatOfRgbAndFramesAreCloserToTheTruthThanWhenComputedAlone(String preset) {
    Film film = Films.of(preset);
    for (int frame : new int[] {7, 55}) {
      byte[] drawn = draw(film, frame);
      byte[] rgb = converted(film, frame);
      assertThat(drawn).isNotEqualTo(rgb);
      assertThat(gaps(drawn, rgb, 0, PIXELS).max().orElseThrow()).isLessThanOrEqualTo(3);
      assertThat(squaredError(drawn, rgb, 0, PIXELS)).isLessThan(0.2);

      byte[] truth = converted(Films.of(preset, "reuse=false", "antialias=8"), frame);
      byte[] alone = converted(Films.of(preset, "reuse=false"), frame);
      int all = drawn.length;
      assertThat(squaredError(drawn, truth, 0, all))
          .isLessThan(Math.max(1.2, 0.95 * squaredError(alone, truth, 0, all)));
      // Chroma is a little softer, and is a small part of the error.
      assertThat(squaredError(drawn, truth, PIXELS, all))
          .isLessThan(1.5 * squaredError(alone, truth, PIXELS, all) + 0.2);
    }
  }

  /** Tiles that are smooth all over, with corners of the palette and highlights across them. */
  @ParameterizedTest
  @ValueSource(
      strings = {"", "rotation=30", "look=lacquer", "look=lacquer; terraces=1; rotation=70"})
  void gradientsAreRightWithinTwoLevels(String look) {
    String preset =
        "size=384x216; re=1.2; im=1.2; k1.zoom=4; k2.zoom=8; iterations=50; sensitivity=1; baseline=0; palette=navy, gold, white; "
            + look;
    byte[] drawn = draw(Films.of(preset), 20);
    byte[] truth = converted(Films.of(preset, "reuse=false"), 20);
    assertThat(gaps(truth, new byte[truth.length], 0, 384 * 216).distinct()).hasSizeGreaterThan(20);
    assertThat(gaps(drawn, truth, 0, truth.length).max().orElseThrow()).isLessThanOrEqualTo(2);
    assertThat(squaredError(drawn, truth, 0, truth.length)).isLessThan(0.2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "look=lacquer; k2.phase=1; k2.rotation=40",
        "duration=1; k1.zoom=1600; k2.zoom=200",
        "duration=1; k1.hold=0.2",
        "duration=1; k1.bloom=0; k2.zoom=800; k2.bloom=0; k3.zoom=900; k3.bloom=0.5; fade=0.2"
      })
  void aFrameDependsOnNeitherItsCompanyNorThreadsNorRoom(String keys) {
    Film film =
        Films.of(SPIRAL, Films.text(keys).lines().map(String::strip).toArray(String[]::new));
    List<byte[]> inOrder = draw(film, 0, 60, 1, 1L << 28);
    assertThat(draw(film, 13, 36, 3, 3L * ShadedTile.BYTES).toArray())
        .isEqualTo(inOrder.subList(13, 36).toArray());
    for (int frame : new int[] {2, 15, 16, 17, 44, 59}) {
      assertThat(draw(film, frame)).as("frame %d", frame).isEqualTo(inOrder.get(frame));
    }
  }

  @Property(tries = 80, seed = "5")
  void everyPixelIsPaintedAtAnyAngle(
      @ForAll @IntRange(min = -12, max = 12) int turn,
      @ForAll @IntRange(max = 14) int decimals,
      @ForAll @IntRange(max = 119) int frame) {
    String rotation =
        "rotation=" + (45 * turn + (decimals == 0 ? 0 : 100 / Math.pow(10, decimals)));
    // With one color, every kind of tile must give the same pixels.
    Film film = Films.of(SPIRAL + "palette=white, white; interior=white; " + rotation);
    byte[] white = new byte[PIXELS * 3 / 2];
    Arrays.fill(white, (byte) 128);
    Arrays.fill(white, 0, PIXELS, (byte) 235);
    assertThat(draw(film, frame)).isEqualTo(white);
  }

  @Test
  void whatNeedsRgbIsConvertedFromIt() {
    for (String key :
        List.of(
            "bloom=0.4", "shutter=180; duration=0.3", "antialias=3", "reuse=false", "fade=0.9")) {
      Film film = Films.of(SPIRAL + key);
      assertThat(draw(film, 9)).as(key).isEqualTo(converted(film, 9));
    }
  }
}
