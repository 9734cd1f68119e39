package mandelreel.pyramid;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mandelreel.film.Film;
import mandelreel.number.Stretch;

/**
 * The stretch of the tiles that each frame is drawn from. Tiles must be about square on the screen,
 * or samples are wasted. A changing stretch is therefore followed in steps, each with new tiles,
 * and a frame's projection does the small rest. Safe for any number of threads.
 */
final class TileShapes {
  /** A run of frames shares tiles while its stretch stays within this factor of its first one. */
  private static final double WIDEST_RUN = 1.3;

  private final Film film;
  private final int blockLength;
  private final boolean stretched;
  private final Map<Integer, Stretch[]> blocks = new ConcurrentHashMap<>();

  /** No run crosses a multiple of {@code blockLength}. */
  TileShapes(Film film, int blockLength) {
    this.film = film;
    this.blockLength = blockLength;
    stretched = film.camera().route().isStretched();
  }

  Stretch of(int frame) {
    return stretched
        ? blocks.computeIfAbsent(frame / blockLength, this::block)[frame % blockLength]
        : Stretch.NONE;
  }

  private Stretch[] block(int number) {
    int start = number * blockLength;
    Stretch[] shapes = new Stretch[Math.min(blockLength, film.frames() - start)];
    Arrays.setAll(shapes, i -> film.view(start + i).stretch());
    for (int first = 0, end = 0; first < shapes.length; first = end) {
      while (end < shapes.length && shapes[first].factorTo(shapes[end]) <= WIDEST_RUN) {
        end++;
      }
      Arrays.fill(shapes, first, end, shapes[(first + end) / 2]);
    }
    return shapes;
  }
}
