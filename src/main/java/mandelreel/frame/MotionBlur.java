package mandelreel.frame;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mandelreel.camera.View;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.machine.ObjectPool;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Filters;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Rgb;
import mandelreel.pixel.Window;
import mandelreel.preset.Size;
import mandelreel.video.Motion;

/**
 * Averages the moments of a shot. Moments that lie close together show the same picture, moved by a
 * few pixels. So one sharp picture is drawn for each group of them, and smeared along the trail
 * that each of its points leaves. Safe for any number of threads.
 */
final class MotionBlur {
  /** The most pixels by which a moment's picture may be moved from its group's sharp one. */
  private static final int LONGEST_MOVE = 30;

  /**
   * One trail serves a block of pixels, which is right while the motion warps no more than this.
   */
  private static final double MOST_WARP = 0.03;

  private static final int BLOCK_WIDTH = 32;
  private static final int BLOCK_HEIGHT = 16;

  /** What draws the sharp pictures. */
  interface Sharp {
    void draw(View view, Window window);
  }

  /** The sharp view for some moments, and where the pixels of each are in it. */
  private record Group(View view, List<Motion> motions) {}

  private final Film film;
  private final Size size;
  private final WorkerPool workers;
  private final Filters filters = Filters.fastest();
  private final ObjectPool<long[]> pictures;

  MotionBlur(Film film, WorkerPool workers) {
    this.film = film;
    this.workers = workers;
    size = film.settings().size();
    pictures = new ObjectPool<>(() -> new long[scratchPixels(size)]);
  }

  /** The pixels of a sharp picture with its widest margins. */
  static int scratchPixels(Size size) {
    int margins = 2 * (LONGEST_MOVE + 1);
    return (size.width() + margins) * (size.height() + margins);
  }

  /** How many sharp pictures a shot takes. */
  static int pictures(Film film, Shot shot) {
    return groups(film, shot.view(), shot.moments()).size();
  }

  void draw(Shot shot, Sharp sharp, Frame frame) {
    pictures.use(
        pixels -> {
          int done = 0;
          for (Group group : groups(film, shot.view(), shot.moments())) {
            int margin = (int) furthestMove(group, size) + 1;
            Window window =
                new Window(-margin, -margin, size.width() + margin, size.height() + margin, pixels);
            sharp.draw(group.view(), window);
            done += group.motions().size();
            double share = (double) group.motions().size() / done;
            workers.forEach(
                (size.height() - 1) / BLOCK_HEIGHT + 1,
                band -> smear(window, group, band * BLOCK_HEIGHT, share, frame));
          }
        });
  }

  /** Halves the moments until each part is close to a view in its middle. */
  private static List<Group> groups(Film film, View middle, List<View> moments) {
    Group group = new Group(middle, moments.stream().map(at -> film.motion(at, middle)).toList());
    boolean close =
        moments.stream().allMatch(moment -> Objects.equals(moment.julia(), middle.julia()))
            && group.motions().stream().allMatch(motion -> motion.warp() <= MOST_WARP)
            && furthestMove(group, film.settings().size()) < LONGEST_MOVE;
    if (close) {
      return List.of(group);
    }
    if (moments.size() == 1) {
      return List.of(new Group(moments.get(0), List.of(Motion.NONE)));
    }
    List<Group> groups = new ArrayList<>();
    int half = moments.size() / 2;
    for (List<View> part :
        List.of(moments.subList(0, half), moments.subList(half, moments.size()))) {
      groups.addAll(groups(film, part.get(part.size() / 2), part));
    }
    return groups;
  }

  private static double furthestMove(Group group, Size size) {
    return group.motions().stream()
        .mapToDouble(motion -> motion.furthestMove(size.width(), size.height()))
        .max()
        .orElse(0);
  }

  /** Smears a band of blocks, and gives it a share of the frame. */
  private void smear(Window sharp, Group group, int top, double share, Frame frame) {
    int bottom = Math.min(size.height(), top + BLOCK_HEIGHT);
    Filters.Kernel kernel = new Filters.Kernel();
    Trail trail = new Trail();
    long[] smeared = new long[BLOCK_WIDTH];
    for (int left = 0; left < size.width(); left += BLOCK_WIDTH) {
      int width = Math.min(BLOCK_WIDTH, size.width() - left);
      trail.trace(
          group.motions(), left + (width - 1) / 2.0, (top + bottom - 1) / 2.0, sharp.width());
      trail.round(kernel);
      for (int y = top; y < bottom; y++) {
        int at = y * size.width() + left;
        if (share == 1) {
          filters.convolve(sharp.pixels(), sharp.index(left, y), width, kernel, frame.pixels(), at);
        } else {
          filters.convolve(sharp.pixels(), sharp.index(left, y), width, kernel, smeared, 0);
          for (int x = 0; x < width; x++) {
            frame.pixels()[at + x] = Rgb.blend(frame.pixels()[at + x], smeared[x], share);
          }
        }
      }
    }
  }

  /** The pixels that one point passes over, with the share of the exposure for each. */
  private static final class Trail {
    private final int[] offsets = new int[4 * Film.MOST_MOMENTS];
    private final double[] shares = new double[offsets.length];
    private int count;

    void trace(List<Motion> motions, double x, double y, int stride) {
      count = 0;
      double each = 1.0 / motions.size();
      for (Motion motion : motions) {
        double moveX = motion.x(x, y) - x;
        double moveY = motion.y(x, y) - y;
        double right = moveX - Math.floor(moveX);
        double down = moveY - Math.floor(moveY);
        int corner = (int) Math.floor(moveY) * stride + (int) Math.floor(moveX);
        add(corner, each * (1 - right) * (1 - down));
        add(corner + 1, each * right * (1 - down));
        add(corner + stride, each * (1 - right) * down);
        add(corner + stride + 1, each * right * down);
      }
    }

    private void add(int offset, double share) {
      int i = count - 1;
      while (i >= 0 && offsets[i] != offset) {
        i--;
      }
      if (i >= 0) {
        shares[i] += share;
      } else {
        offsets[count] = offset;
        shares[count++] = share;
      }
    }

    /** Rounds the running total, so that the weights add up exactly. */
    void round(Filters.Kernel kernel) {
      kernel.clear();
      double total = 0;
      int given = 0;
      for (int i = 0; i < count; i++) {
        total += shares[i];
        int weight = (int) (total * Rgb.WHOLE + 0.5) - given;
        kernel.add(offsets[i], weight);
        given += weight;
      }
    }
  }
}
