package mandelreel.preset.palette;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import mandelreel.color.palette.Gradient;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.Typing;

/** Reads a GIMP gradient. */
final class GimpGradient {
  private static final int MAX_SEGMENTS = 100_000;
  private static final double TOLERANCE = 1e-4;

  private GimpGradient() {}

  static Gradient read(String text, String source, Consumer<String> leftOut) {
    NavigableMap<Integer, Segment> segments = new TreeMap<>();
    boolean headed = false;
    long remaining = -1;
    double covered = 0;
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext() && remaining != 0; ) {
      String line = Typing.trim(lines.next());
      Origin place = new Origin(source, ++number);
      String lower = line.toLowerCase(Locale.ROOT);
      if (line.isEmpty() || line.startsWith("#") || lower.startsWith("name")) {
        continue;
      }
      if (!headed) {
        if (!Typing.withoutSpaces(lower).equals("gimpgradient")) {
          throw place.error("a GIMP gradient starts with 'GIMP Gradient'");
        }
        headed = true;
      } else if (remaining < 0) {
        remaining = new Field(place, "the segment count", line).whole(1, MAX_SEGMENTS);
      } else {
        Field field = new Field(place, "the segment", line);
        Segment segment = Segment.of(field);
        remaining--;
        if (!segment.opaque()) {
          leftOut.accept("the opacity");
        }
        if (Math.abs(segment.left() - covered) > TOLERANCE
            || (remaining == 0 && segment.right() < 1 - TOLERANCE)) {
          throw field.problem("leaves a gap or overlaps; the segments must cover 0 to 1");
        }
        segments.put(position(covered), segment);
        covered = Math.max(covered, segment.right());
      }
    }
    if (remaining != 0) {
      throw new Origin(source, 0).error("the gradient is cut short: segments are missing");
    }
    IntUnaryOperator colorAt =
        at -> segments.floorEntry(at).getValue().colorAt((double) at / Gradient.CYCLE);
    return StopFitter.fit(stops(segments, colorAt), colorAt);
  }

  /** Those at the ends of the segments, unless they are too many to keep. */
  private static List<Gradient.Stop> stops(
      NavigableMap<Integer, Segment> segments, IntUnaryOperator colorAt) {
    List<Gradient.Stop> stops = new ArrayList<>();
    segments.forEach(
        (left, segment) -> {
          int right = Objects.requireNonNullElse(segments.higherKey(left), Gradient.CYCLE);
          Gradient.Stop start = new Gradient.Stop(segment.from(), left);
          if (stops.isEmpty() || !stops.get(stops.size() - 1).equals(start)) {
            stops.add(start);
          }
          if (segment.blend() == Segment.STEP) {
            int middle = Math.max(left, Math.min(right, position(segment.middle())));
            stops.add(new Gradient.Stop(segment.from(), middle));
            stops.add(new Gradient.Stop(segment.to(), middle));
          }
          stops.add(new Gradient.Stop(segment.to(), right));
        });
    return stops.size() <= Gradient.MAX_COLORS
        ? stops
        : IntStream.range(0, Gradient.MAX_COLORS)
            .map(i -> position((double) i / Gradient.MAX_COLORS))
            .mapToObj(at -> new Gradient.Stop(colorAt.applyAsInt(at), at))
            .toList();
  }

  private static int position(double share) {
    return (int) Math.round(Math.min(1, share) * Gradient.CYCLE);
  }

  /**
   * One piece of the gradient.
   *
   * @param blend 0 linear, 1 curved, 2 sine, 3 and 4 spherical rising and falling, 5 step
   * @param mode 0 RGB, 1 and 2 HSV anticlockwise and clockwise
   */
  private record Segment(
      double left,
      double middle,
      double right,
      int from,
      int to,
      int blend,
      int mode,
      boolean opaque) {

    static final int STEP = 5;

    static Segment of(Field line) {
      StringTokenizer words = new StringTokenizer(line.value(), " \t\u00a0");
      Field[] parts = new Field[13];
      for (int i = 0; i < parts.length; i++) {
        if (!words.hasMoreTokens()) {
          throw line.problem("has " + i + " numbers; it needs 13");
        }
        parts[i] = line.with(words.nextToken());
      }
      double left = parts[0].number();
      double middle = parts[1].number();
      double right = parts[2].number();
      if (middle < left - TOLERANCE || right < middle - TOLERANCE || right > 1 + TOLERANCE) {
        throw line.problem("needs a left, middle and right that rise, from 0 to 1");
      }
      int blend = (int) parts[11].whole(0, 5);
      int mode = (int) parts[12].whole(0, 2);
      boolean opaque = parts[6].number() >= 1 && parts[10].number() >= 1;
      return new Segment(
          left, middle, right, color(parts, 3), color(parts, 7), blend, mode, opaque);
    }

    private static int color(Field[] parts, int red) {
      int color = 0;
      for (int i = red; i < red + 3; i++) {
        color = color << 8 | (int) Math.round(255 * unit(parts[i].number()));
      }
      return color;
    }

    private static double unit(double x) {
      return Math.max(0, Math.min(1, x));
    }

    int colorAt(double position) {
      double t = fraction(position);
      if (mode == 0) {
        return PaletteFiles.mix(from, to, t);
      }
      float[] a = Color.RGBtoHSB(from >> 16, from >> 8 & 0xff, from & 0xff, null);
      float[] b = Color.RGBtoHSB(to >> 16, to >> 8 & 0xff, to & 0xff, null);
      double turn = b[0] - a[0];
      if (mode == 1 ? turn <= 0 : turn >= 0) {
        turn += mode == 1 ? 1 : -1;
      }
      float hue = (float) (a[0] + t * turn);
      float saturation = (float) (a[1] + t * (b[1] - a[1]));
      return Color.HSBtoRGB(hue, saturation, (float) (a[2] + t * (b[2] - a[2]))) & 0xffffff;
    }

    /** How far the color has gone from the left one to the right one. */
    private double fraction(double position) {
      double width = Math.max(right - left, 1e-9);
      double p = unit((position - left) / width);
      double half = Math.max(1e-9, Math.min(1 - 1e-9, (middle - left) / width));
      double linear = p <= half ? p / half / 2 : 0.5 + (p - half) / (1 - half) / 2;
      return unit(
          switch (blend) {
            case 1 -> StrictMath.pow(p, StrictMath.log(0.5) / StrictMath.log(half));
            case 2 -> (1 - StrictMath.cos(Math.PI * linear)) / 2;
            case 3 -> Math.sqrt(unit(linear * (2 - linear)));
            case 4 -> 1 - Math.sqrt(unit(1 - linear * linear));
            case STEP -> p < half ? 0 : 1;
            default -> linear;
          });
    }
  }
}
