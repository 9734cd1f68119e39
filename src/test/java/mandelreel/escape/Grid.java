package mandelreel.escape;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.Properties;
import mandelreel.formula.Formula;
import mandelreel.number.BigComplex;
import mandelreel.number.Log2;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Tolerance;
import org.jspecify.annotations.Nullable;

/** A picture's worth of points around the origin of a region, {@code spacing} units apart. */
public record Grid(Region region, int width, int height, double spacing) {
  static Grid of(BigComplex centre, @Nullable BigComplex julia, int exponent, int side, int limit) {
    return new Grid(
        new Region(centre, exponent, julia, exponent, side, limit).with(Tolerance.EXACT),
        side,
        side,
        1);
  }

  /** The view of a one-keyframe preset among this package's resources. */
  public static Grid load(String name) {
    Properties keys = new Properties();
    try (InputStream in = resource(name + ".properties")) {
      keys.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String[] size = keys.getProperty("size").split("x", -1);
    int width = Integer.parseInt(size[0]);
    int height = Integer.parseInt(size[1]);
    double pixel = -Log2.of(new BigDecimal(keys.getProperty("keyframe.1.zoom"))) - Log2.of(height);
    int exponent = (int) Math.floor(pixel);
    double spacing = StrictMath.pow(2, pixel - exponent);
    Region region =
        new Region(
                point(keys, "keyframe.1"),
                exponent,
                keys.containsKey("julia.re") ? point(keys, "julia") : null,
                exponent,
                Math.hypot(width, height) * spacing / 2,
                Integer.parseInt(keys.getProperty("iterations")))
            .with(Tolerance.EXACT)
            .with(Formula.parse(keys.getProperty("formula", "mandelbrot")));
    return new Grid(region, width, height, spacing);
  }

  static InputStream resource(String name) {
    return Objects.requireNonNull(Grid.class.getResourceAsStream(name), name);
  }

  private static BigComplex point(Properties keys, String prefix) {
    return BigComplex.of(keys.getProperty(prefix + ".re"), keys.getProperty(prefix + ".im"));
  }

  Grid with(Tolerance tolerance) {
    return new Grid(region.with(tolerance), width, height, spacing);
  }

  static String[] cells(String name) {
    try (InputStream in = resource(name + ".csv")) {
      return new String(in.readAllBytes(), UTF_8).strip().split("[,\\s]+", -1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Grid with(Formula formula) {
    return new Grid(region.with(formula), width, height, spacing);
  }

  Grid withLimit(int limit) {
    Region r = region;
    return new Grid(
        new Region(r.origin(), r.diveExponent(), r.julia(), r.exponent(), r.radius(), limit)
            .with(r.tolerance())
            .with(r.formula()),
        width,
        height,
        spacing);
  }

  /** Adds the points of some rows to a batch. */
  public SampleBuffer addRows(SampleBuffer samples, int from, int to) {
    for (int y = from; y < to; y++) {
      for (int x = 0; x < width; x++) {
        samples.add((x - width / 2.0) * spacing, (y - height / 2.0) * spacing);
      }
    }
    return samples;
  }

  SampleBuffer count() {
    return count(new Samplers(), new SampleBuffer(width * height));
  }

  SampleBuffer count(Samplers samplers, SampleBuffer samples) {
    samplers.of(region).count(addRows(samples, 0, height));
    return samples;
  }

  /** The counts, with -1 for both kinds of point that did not escape. */
  int[] wholeCounts() {
    return Arrays.stream(count().count).map(count -> Math.max(count, -1)).toArray();
  }
}
