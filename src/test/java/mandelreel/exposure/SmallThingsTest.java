package mandelreel.exposure;

import static mandelreel.testing.Films.SEA;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.stream.IntStream;
import mandelreel.color.Shoulder;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.frame.DirectRenderer;
import mandelreel.machine.WorkerPool;
import mandelreel.testing.Films;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Automatic values must also suit what covers less than a hundredth of the picture. */
class SmallThingsTest {
  private static final String SIZE = "size=480x270";
  private static final int WIDTH = 480;
  private static final int PIXELS = 480 * 270;

  /** The last color of {@code ember}, by the manual's formula. */
  private static final int BURNT = 0xffffb7;

  @AutoClose private final WorkerPool workers = new WorkerPool(2);

  @ParameterizedTest
  @ValueSource(doubles = {55, 56.7, 67, 68})
  void thereIsNoFalseHoleWhereTheDiveIsHeading(double seconds) {
    Film film = Films.of("re=-1.99977404520154765265682278358; im=0; zoom=1e24", SIZE);
    assertThat(largestFalseBlob(film, film.shot((int) (30 * seconds)))).isLessThanOrEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void randomDivesHaveNoFalseBlobAndBurnLittle(int seed) {
    Film film = Films.of(RandomDives.of(seed), SIZE, "antialias=1");
    for (int frame = film.frames() - 1; frame >= 0; frame -= 53) {
      Shot shot = film.shot(frame);
      assertThat(largestFalseBlob(film, shot)).as("frame %d", frame).isLessThanOrEqualTo(8);
      assertThat(burnt(render(film, shot))).as("frame %d", frame).isLessThan(0.005);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {35, 42})
  void aBrightShapeShowsItsStructure(int second) {
    Film film = Films.of(SEA + "zoom=1e40", SIZE, "antialias=1");
    Shot shot = film.shot(30 * second);
    int[] pixels = render(film, shot);
    int[] counts = count(film, shot, shot.iterations());
    double end = shot.look().baseline() + shot.look().sensitivity();
    double[] shape =
        IntStream.range(0, PIXELS)
            .filter(i -> counts[i] > end)
            .mapToDouble(i -> Films.luma(pixels[i]))
            .sorted()
            .toArray();

    assertThat(shape.length).as("what a straight ramp would burn out").isGreaterThan(PIXELS / 50);
    assertThat(shape[shape.length * 9 / 10] - shape[shape.length / 10]).isGreaterThan(20);
    assertThat(burnt(pixels)).isLessThan(0.005);
    // Frames that share samples are colored by other loops.
    assertThat(burnt(Films.render(film, 30 * second)[0])).isLessThan(0.002);
  }

  @Test
  void theShoulderFadesOutTowardsGivenSensitivities() {
    Film film = Films.of("k1.zoom=0.35; k2.zoom=1; k2.re=-0.75; k2.sensitivity=20; k3.zoom=2");
    int arrival = (int) Math.ceil(30 * film.camera().arrival(1));
    assertThat(film.shot(0).look().shoulder().apply(2)).isLessThan(1);
    for (int frame = 1; frame < film.frames(); frame++) {
      Shoulder shoulder = film.shot(frame).look().shoulder();
      double before = film.shot(frame - 1).look().shoulder().apply(0.8);
      assertThat(shoulder.apply(0.8) - before).isBetween(-0.03, 0.03);
      assertThat(frame < arrival || shoulder.equals(Shoulder.NONE)).isTrue();
    }
  }

  private static double burnt(int[] pixels) {
    return (double) Arrays.stream(pixels).filter(rgb -> (rgb & 0xffffff) == BURNT).count() / PIXELS;
  }

  /** The most pixels in one piece that are black, and escape at 20 times the limit. */
  private int largestFalseBlob(Film film, Shot shot) {
    int[] counts = count(film, shot, 20 * shot.iterations());
    int largest = 0;
    ArrayDeque<Integer> open = new ArrayDeque<>();
    for (int start = 0; start < PIXELS; start++) {
      int size = 0;
      for (open.add(start); !open.isEmpty(); ) {
        int i = open.remove();
        if (i >= 0 && i < PIXELS && counts[i] >= shot.iterations()) {
          counts[i] = -1;
          size++;
          IntStream.of(i - 1, i + 1, i - WIDTH, i + WIDTH).forEach(open::add);
        }
      }
      largest = Math.max(largest, size);
    }
    return largest;
  }

  private int[] count(Film film, Shot shot, int limit) {
    int[] counts = new int[PIXELS];
    renderer(film).count(shot.view(), limit, counts, done -> {});
    return counts;
  }

  private int[] render(Film film, Shot shot) {
    return Films.rgb(renderer(film).render(shot, done -> {}));
  }

  private DirectRenderer renderer(Film film) {
    return new DirectRenderer(film, film.settings().size(), workers);
  }
}
