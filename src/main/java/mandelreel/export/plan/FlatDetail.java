package mandelreel.export.plan;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mandelreel.camera.Projection;
import mandelreel.color.Coloring;
import mandelreel.color.Look;
import mandelreel.color.Style;
import mandelreel.color.Transfer;
import mandelreel.color.palette.Palette;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.pixel.Bt709;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Size;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;

/**
 * Finds how much of a video's detail its colors hide. At depth, counts lie on plateaus far apart,
 * and one linear range shows each plateau as a flat color.
 *
 * <p>It looks at small blocks of a small picture. A block has detail if its counts vary, and is
 * flat if its brightness does not.
 */
public final class FlatDetail {
  private static final int SECONDS = 5;
  private static final int BLOCKS = 32;
  private static final int BLOCK_SIDE = 12;
  private static final int SHORTER_SIDE = 216;

  /** Standard deviations: of counts, and of luma in eight bits. */
  private static final double DETAILED = 3;

  private static final double FLAT = 5;

  private final Film film;
  private int flatFrames;

  /** The blocks of the frame that is being looked at. */
  private int detailed;

  private int flat;

  private FlatDetail(Film film) {
    this.film = film;
  }

  /**
   * The share of the video in which linear automatic values leave most of the detail flat, as far
   * as five seconds can tell.
   */
  public static double share(Film film) {
    FlatDetail check = new FlatDetail(film);
    Style style = film.settings().style();
    if (style.transfer() != Transfer.LINEAR
        || style.coloring() != Coloring.COUNT
        || style.isLit()) {
      return 0;
    }
    // These are the frames of the estimate, whose probes have been taken.
    IntStream frames =
        IntStream.range(0, Estimate.PLACES).map(place -> Estimate.frame(film, place));
    Deadline.run(SECONDS, () -> frames.forEach(check::look));
    return (double) check.flatFrames / Estimate.PLACES;
  }

  private void look(int frame) {
    List<Keyframe> ends =
        film.preset()
            .keyframes()
            .subList(film.position(frame).leg(), film.position(frame).leg() + 2);
    if (ends.stream().anyMatch(keyframe -> keyframe.sensitivity().isPresent())) {
      return;
    }
    Shot shot = film.shot(frame);
    Size size = film.settings().size();
    double width = (double) SHORTER_SIDE * size.width() / size.shorterSide();
    double height = (double) SHORTER_SIDE * size.height() / size.shorterSide();
    int exponent = Projection.exponentFor(shot.view(), SHORTER_SIDE);
    Projection projection = Projection.of(shot.view(), width, height, false, exponent);
    Sampler sampler =
        film.samplers()
            .of(shot.view().region(exponent, projection.reach(width, height), shot.iterations()));
    SampleBuffer block = new SampleBuffer(BLOCK_SIDE * BLOCK_SIDE);
    detailed = 0;
    flat = 0;
    Random places = new Random(frame);
    for (int i = 0; i < BLOCKS; i++) {
      double left = places.nextDouble(width - BLOCK_SIDE);
      double top = places.nextDouble(height - BLOCK_SIDE);
      block.clear();
      for (int y = 0; y < BLOCK_SIDE; y++) {
        for (int x = 0; x < BLOCK_SIDE; x++) {
          block.add(projection.re(left + x, top + y), projection.im(left + x, top + y));
        }
      }
      sampler.count(block);
      judge(block.count, shot.look());
    }
    flatFrames += detailed >= BLOCKS / 4 && flat > detailed / 2 ? 1 : 0;
  }

  private void judge(int[] counts, Look look) {
    if (IntStream.of(counts).allMatch(count -> count >= 0)
        && deviation(IntStream.of(counts)) > DETAILED) {
      detailed++;
      Palette palette = look.style().palette();
      // Limited-range luma spans 219 levels.
      IntStream luma =
          IntStream.of(counts).map(count -> Bt709.luma(palette.color(look.place(count)), 8));
      flat += deviation(luma) < FLAT * 219 / 255 ? 1 : 0;
    }
  }

  private static double deviation(IntStream values) {
    double[] all = values.asDoubleStream().toArray();
    double mean = DoubleStream.of(all).sum() / all.length;
    return Math.sqrt(DoubleStream.of(all).map(x -> (x - mean) * (x - mean)).sum() / all.length);
  }
}
