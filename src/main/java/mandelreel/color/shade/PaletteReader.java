package mandelreel.color.shade;

import mandelreel.color.Coloring;
import mandelreel.color.Dial;
import mandelreel.color.Look;
import mandelreel.color.Shoulder;
import mandelreel.color.Style;

/** Finds each sample's place on a palette, by the look's coloring, and gives it that color. */
final class PaletteReader implements Stage {
  /** Coloring by distance is halfway along the palette at this many thousandths of the picture. */
  private static final float HALFWAY = 3;

  private static final float MEAN_STRIPE = 0.35f;
  private static final float STRIPE_STRETCH = 2;

  /** Closer to the set than so many pixels, the angle turns faster than pixels can show. */
  private static final float NARROW_ANGLE = 3;

  /** Takes a strip's places, which are {@code value * scale + offset}. */
  interface Target {
    void read(float[] values, float scale, double offset, Strip strip);
  }

  /** Keeps them for a shader. */
  static final Target FOR_SHADER =
      (values, scale, offset, strip) -> strip.place.set(values, scale, offset);

  private final Look look;
  private final Style style;
  private final Target table;
  private final Light light;
  private final double density;
  private final double phase;

  PaletteReader(Look look, Target table) {
    this.look = look;
    this.table = table;
    style = look.style();
    light = new Light(style.get(Dial.LIGHT));
    density = look.density();
    phase = look.phase();
  }

  @Override
  public void apply(Strip strip) {
    double perCount = 1 / look.sensitivity();
    double atBase = (strip.base - look.baseline()) / look.sensitivity();
    if (style.coloring() == Coloring.COUNT
        && !style.transfer().bends()
        && look.shoulder().isNone()) {
      table.read(strip.counts, (float) (perCount * density), atBase * density + phase, strip);
      return;
    }
    switch (style.coloring()) {
      case COUNT -> byCount(strip, (float) perCount, (float) atBase);
      case DISTANCE ->
          byDistance(
              strip,
              (float) strip.screen.thousandths() / HALFWAY,
              (float) style.palette().usefulEnd());
      case STRIPES -> byStripes(strip, Textures.narrowStripes(style) / strip.screen.toPixels());
      case ANGLE -> byAngle(strip);
    }
    if (style.coloring() == Coloring.DISTANCE || style.coloring() == Coloring.ANGLE) {
      markInside(strip.counts, strip.size, strip.places);
    } else if (style.coloring() == Coloring.COUNT && !look.shoulder().isNone()) {
      compress(look.shoulder(), strip.size, strip.places);
    }
    style.transfer().bend(strip.places, strip.size);
    table.read(strip.places, (float) density, phase, strip);
  }

  private static void byCount(Strip strip, float perCount, float atBase) {
    float[] counts = strip.counts;
    float[] places = strip.places;
    for (int i = 0; i < strip.size; i++) {
      places[i] = counts[i] * perCount + atBase;
    }
  }

  /** As {@link Shoulder#apply}. */
  private static void compress(Shoulder shoulder, int size, float[] places) {
    float knee = (float) shoulder.knee();
    float width = (float) shoulder.width();
    for (int i = 0; i < size; i++) {
      float past = places[i] - knee;
      float twiceBeyond = past + Math.abs(past);
      float root = (float) Math.sqrt(twiceBeyond * width + width * width);
      places[i] = root + (past - Math.abs(past)) * 0.5f + (knee - width);
    }
  }

  private static void byDistance(Strip strip, float scale, float end) {
    float[] places = strip.places;
    for (int i = 0; i < strip.size; i++) {
      float square = strip.x[i] * strip.x[i] + strip.y[i] * strip.y[i];
      places[i] = (float) Math.sqrt((float) Math.sqrt(square) * scale);
    }
    if (end < 1) {
      stopShort(1 / end - 1, strip.size, places);
    }
    for (int i = 0; i < strip.size; i++) {
      places[i] = 1 / (1 + places[i]);
    }
  }

  /** Keeps the set itself at the palette's useful end, and spreads out the detail next to it. */
  private static void stopShort(float gap, int size, float[] roots) {
    for (int i = 0; i < size; i++) {
      roots[i] += gap + 2 * gap * (float) Math.sqrt(roots[i]);
    }
  }

  /** They fade to their mean near the set, which is {@code narrow} units away. */
  private static void byStripes(Strip strip, float narrow) {
    for (int i = 0; i < strip.size; i++) {
      float square = strip.x[i] * strip.x[i] + strip.y[i] * strip.y[i];
      float shown = square / (square + narrow * narrow);
      strip.places[i] = MEAN_STRIPE + STRIPE_STRETCH * shown * (strip.stripes[i] - 0.5f);
    }
  }

  /** By the angle's cosine, which has no seam in any palette. It fades to a half near the set. */
  private void byAngle(Strip strip) {
    float towardsX = light.x(strip.screen) / 2;
    float towardsY = light.y(strip.screen) / 2;
    float narrow = NARROW_ANGLE / strip.screen.toPixels();
    for (int i = 0; i < strip.size; i++) {
      float square = strip.x[i] * strip.x[i] + strip.y[i] * strip.y[i] + narrow * narrow;
      float along = strip.x[i] * towardsX + strip.y[i] * towardsY;
      strip.places[i] = 0.5f + along / (float) Math.sqrt(square);
    }
  }

  /** Zero times the inside's infinite count is NaN. */
  private static void markInside(float[] counts, int size, float[] places) {
    for (int i = 0; i < size; i++) {
      places[i] += counts[i] * 0;
    }
  }
}
