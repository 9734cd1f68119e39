package mandelreel.color.shade;

import java.util.ArrayList;
import java.util.List;
import mandelreel.color.Coloring;
import mandelreel.color.Dial;
import mandelreel.color.Look;
import mandelreel.color.PackedSamples;
import mandelreel.color.Screen;
import mandelreel.color.Style;
import mandelreel.color.histogram.RankScale;
import mandelreel.color.palette.Palette;
import mandelreel.pixel.Rgb;
import mandelreel.sample.Channel;
import org.jspecify.annotations.Nullable;

/**
 * Turns samples into colors under one {@link Look}, for stills, videos and estimates alike. Safe
 * for any number of threads.
 */
public final class Colorizer {
  /** The most samples in one call. So many stay in the nearest cache from stage to stage. */
  public static final int MOST_SAMPLES = 1024;

  private static final ThreadLocal<Strip> STRIPS = ThreadLocal.withInitial(Strip::new);

  private final Look look;
  private final @Nullable RankScale scale;
  private final Shading shading;
  private final List<Channel> channels;
  private final List<Stage> stages = new ArrayList<>();

  Colorizer(Look look, @Nullable RankScale scale, Shading shading) {
    this.look = look;
    this.scale = scale;
    this.shading = shading;
    channels = List.copyOf(look.style().channelsShown());
    stages.add(paint());
    addLight(look.style());
  }

  /** The stage that gives samples their palette's colors. */
  private Stage paint() {
    Look.Fade fade = look.fade();
    Palette own = look.style().palette();
    if (fade == null) {
      return reading(look, own);
    }
    Palette next = fade.to().style().palette();
    boolean fitted = look.style().ranked() || look.style().coloring() == Coloring.DISTANCE;
    // Two palettes share one table where they are read at the same places.
    if (own.cyclic() == next.cyclic() && (!fitted || own.usefulEnd() == next.usefulEnd())) {
      return reading(look, shading.fade(own, next).at(fade.share()));
    }
    return own.cyclic()
        ? rampFade(fade.to(), look, 1 - fade.share())
        : rampFade(look, fade.to(), fade.share());
  }

  private Stage rampFade(Look ramp, Look cyclic, double share) {
    Palette ending = ramp.style().palette();
    Palette tinted = shading.fade(ending, cyclic.style().palette()).at(Crossfade.hueShare(share));
    return new Crossfade(reading(ramp, ending), reading(cyclic, tinted), share);
  }

  private Stage reading(Look exposed, Palette palette) {
    return scale != null && exposed.histogram() != null
        ? shading.byRank(exposed, palette, scale)
        : new PaletteReader(exposed, shading.table(exposed, palette));
  }

  private void addLight(Style style) {
    if (!style.isLit()) {
      return;
    }
    stages.add(new Relief(style, shading.folded()));
    if (style.get(Dial.STRIPES) > 0 || style.get(Dial.TERRACES) > 0) {
      stages.add(new Textures(style));
    }
    if (style.get(Dial.GLOSS) > 0) {
      stages.add(new Gloss(style, shading.folded()));
    }
    stages.add(Lighting.of(style.get(Dial.GLOSS) > 0));
  }

  /** The channels that it reads. */
  public List<Channel> channels() {
    return channels;
  }

  public Style style() {
    return look.style();
  }

  /** The color inside the set. */
  public long interior() {
    return Rgb.widen(look.style().interior());
  }

  /** Writes the {@link Rgb} colors of the first so many samples, from index {@code at} on. */
  public void color(PackedSamples samples, int count, Screen screen, long[] colors, int at) {
    Strip strip = STRIPS.get();
    strip.load(samples, count);
    strip.screen = screen;
    strip.colors = colors;
    strip.at = at;
    for (int i = 0; i < stages.size(); i++) {
      stages.get(i).apply(strip);
    }
  }
}
