package mandelreel.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.machine.WorkerPool;
import mandelreel.testing.Films;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectRendererTest {
  private static final String PLAIN =
      "size=60x40; iterations=90; sensitivity=50; smooth=false; re=-0.61; im=0.43; zoom=2.7; ";

  @ParameterizedTest
  @CsvSource({
    "overview, 1, 0.35",
    "classic, 0, 1",
    "classic, 1, 5",
    "classic, 2, 10",
    "classic, 3, 102",
    "classic, 4, 1024",
    "classic, 5, 10240",
    "classic, 6, 102400",
    "classic, 7, 1024000",
    "classic, 8, 10240000",
    "classic, 9, 102400000",
    "classic, 10, 1024000000"
  })
  void matchesTheOriginalProgram(String preset, int keyframe, String zoom) throws IOException {
    BufferedImage reference =
        ImageIO.read(getClass().getResource("/reference/classic/zoom-" + zoom + ".png"));
    int[] expected = reference.getRGB(0, 0, 800, 800, null, 0, 800);

    int[] pixels = still(Films.of(preset, "size=800x800", "antialias=1", "smooth=false"), keyframe);

    long same =
        IntStream.range(0, pixels.length)
            .filter(i -> pixels[i] == (expected[i] & 0xffffff))
            .count();
    assertThat((double) same / pixels.length).isGreaterThanOrEqualTo(0.998);
  }

  @ParameterizedTest
  @CsvSource({"0, down", "0, up", "90, down", "33, down", "33, up", "-700, up"})
  void countsThePointsThatTheManualDefines(double rotation, String imaginary) {
    Film film = Films.of(PLAIN, "rotation=" + rotation, "imaginary=" + imaginary);
    int[] counts = new int[60 * 40];
    try (WorkerPool workers = new WorkerPool(2)) {
      renderer(film, workers).count(film.view(film.frames() - 1), 90, counts, done -> {});
    }

    // What turns clockwise on screen came from anticlockwise of where it is now.
    double cos = Math.cos(Math.toRadians(rotation));
    double sin = Math.sin(Math.toRadians(rotation));
    for (int i = 0; i < counts.length; i++) {
      int x = i % 60 - 30;
      int y = i / 60 - 20;
      double down = (y * cos - x * sin) * (imaginary.equals("up") ? -1 : 1);
      assertThat(counts[i]).isEqualTo(count(x * cos + y * sin, down));
    }
  }

  @Test
  void averagesSamplesSpreadEvenlyAroundThePoint() {
    int[] pixels = still(Films.of(PLAIN, "palette=gray", "antialias=3", "interior=white"), 1);

    for (int i = 0; i < pixels.length; i++) {
      double sum = 0;
      for (int part = 0; part < 9; part++) {
        int count = count(i % 60 - 30 + (part % 3 - 1) / 3.0, i / 60 - 20 + (part / 3 - 1) / 3.0);
        sum += count < 0 ? 255 : 255 * Math.min(1, count / 50.0);
      }
      assertThat(pixels[i]).isEqualTo(0x10101 * (pixels[i] & 0xff));
      assertThat((double) (pixels[i] & 0xff)).isCloseTo(sum / 9, within(0.51));
    }
  }

  @Test
  void aCoarseBlockTakesTheColorOfItsTopLeftPixel() {
    int[] fine = still(Films.of(PLAIN), 1);
    int[] coarse = still(Films.of(PLAIN, "coarseness=7"), 1);

    for (int i = 0; i < fine.length; i++) {
      assertThat(coarse[i]).isEqualTo(fine[i / 60 / 7 * 7 * 60 + i % 60 / 7 * 7]);
    }
  }

  /** The count at so many pixels from the centre of the plain preset. */
  private static int count(double right, double down) {
    double re = -0.61 + right / (2.7 * 40);
    double im = 0.43 + down / (2.7 * 40);
    double x = re;
    double y = im;
    for (int count = 0; count < 90; count++) {
      if (x * x + y * y > 4) {
        return count;
      }
      double next = x * x - y * y + re;
      y = 2 * x * y + im;
      x = next;
    }
    return -1;
  }

  private static int[] still(Film film, int keyframe) {
    try (WorkerPool workers = new WorkerPool(2)) {
      Shot shot = film.still(film.camera().route().keyframe(keyframe));
      return Films.rgb(renderer(film, workers).render(shot, done -> {}));
    }
  }

  private static DirectRenderer renderer(Film film, WorkerPool workers) {
    return new DirectRenderer(film, film.settings().size(), workers);
  }
}
