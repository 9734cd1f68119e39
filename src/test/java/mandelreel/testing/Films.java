package mandelreel.testing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mandelreel.escape.Samplers;
import mandelreel.film.Film;
import mandelreel.frame.FrameRenderer;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Rgb;
import mandelreel.preset.Presets;
import mandelreel.pyramid.Shades;

/** Films from short presets, and their pixels. */
public final class Films {
  /** A point in the seahorse valley, as top-level keys. */
  public static final String SEA = "re=-0.743643887037151; im=0.131825904205330; ";

  private Films() {}

  /** A preset whose lines are separated by semicolons, and in which "k2." is "keyframe.2.". */
  public static String text(String lines) {
    return lines.replace(";", "\n").replaceAll("\\bk(\\d+)\\.", "keyframe.$1.") + "\n";
  }

  /** The film of such a preset, or of a shipped one. */
  public static Film of(String linesOrName, String... overrides) {
    return new Film(
        linesOrName.contains("=")
            ? Presets.parse(text(linesOrName), "test", List.of(overrides))
            : Presets.load(linesOrName, List.of(overrides)),
        new Samplers());
  }

  /** Frames in the given order, from one renderer. */
  public static int[][] render(Film film, int... frames) {
    int[][] pictures = new int[frames.length][];
    try (WorkerPool workers = new WorkerPool(2)) {
      FrameRenderer renderer = new FrameRenderer(film, 1L << 28, workers);
      Shades shades = new Shades(1L << 28);
      for (int i = 0; i < frames.length; i++) {
        pictures[i] = rgb(frame(film, renderer, frames[i], shades));
      }
    }
    return pictures;
  }

  public static Frame frame(Film film, FrameRenderer renderer, int number, Shades shades) {
    Frame frame = Frame.blank(film.settings().size().width(), film.settings().size().height());
    renderer.render(number, frame, shades);
    return frame;
  }

  /** Rounded to 0xRRGGBB. */
  public static int[] rgb(Frame frame) {
    return Arrays.stream(frame.pixels()).mapToInt(Rgb::narrow).toArray();
  }

  /** The mean of some 0xRRGGBB colors. */
  public static int mean(IntStream colors) {
    int[] all = colors.toArray();
    int mean = 0;
    for (int shift : new int[] {0, 8, 16}) {
      double channel = IntStream.of(all).map(rgb -> rgb >> shift & 0xff).average().orElseThrow();
      mean |= (int) Math.round(channel) << shift;
    }
    return mean;
  }

  public static double luma(int rgb) {
    return 0.2126 * (rgb >> 16 & 0xff) + 0.7152 * (rgb >> 8 & 0xff) + 0.0722 * (rgb & 0xff);
  }

  /** Over all three channels, in decibels. */
  public static double psnr(int[] a, int[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      for (int shift = 0; shift < 24; shift += 8) {
        int difference = (a[i] >> shift & 0xff) - (b[i] >> shift & 0xff);
        sum += difference * difference;
      }
    }
    return 10 * Math.log10(255.0 * 255 * 3 * a.length / sum);
  }
}
