package mandelreel.color.shade;

import java.util.ArrayList;
import java.util.List;
import mandelreel.color.Coloring;
import mandelreel.color.Dial;
import mandelreel.color.Look;
import mandelreel.color.PackedSamples;
import mandelreel.color.Screen;
import mandelreel.color.Shader;
import mandelreel.color.Style;
import mandelreel.color.histogram.RankScale;
import mandelreel.color.palette.Palette;
import mandelreel.expression.Variable;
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
    if (look.style().shader() == null) {
      stages.addAll(light(look.style()));
    }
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
    Shader shader = exposed.style().shader();
    if (shader == null) {
      return plainReading(exposed, palette);
    }
    // A shader sees one palette at a time, so it runs within a crossfade, and its light with it.
    List<Stage> parts = new ArrayList<>();
    if (shader.uses(Variable.COLOR)) {
      parts.add(plainReading(exposed, palette));
      parts.addAll(light(exposed.style()));
    }
    if (shader.uses(Variable.V)) {
      parts.add(
          scale != null && exposed.histogram() != null
              ? shading.placesByRank(exposed, scale)
              : new PaletteReader(exposed, PaletteReader.FOR_SHADER));
    }

    parts.add(new ShaderStage(shader, shading.table(exposed, palette, 0), interior()));
    return strip -> apply(parts, strip);
  }

  private Stage plainReading(Look exposed, Palette palette) {
    return scale != null && exposed.histogram() != null
        ? shading.byRank(exposed, palette, scale)
        : new PaletteReader(exposed, shading.table(exposed, palette, exposed.style().interior()));
  }

  private List<Stage> light(Style style) {
    List<Stage> light = new ArrayList<>();
    if (style.isLit()) {
      light.add(new Relief(style, shading.folded()));
      if (style.get(Dial.STRIPES) > 0 || style.get(Dial.TERRACES) > 0) {
        light.add(new Textures(style));
      }
      if (style.get(Dial.GLOSS) > 0) {
        light.add(new Gloss(style, shading.folded()));
      }
      light.add(Lighting.of(style.get(Dial.GLOSS) > 0));
    }
    return light;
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
    apply(stages, strip);
  }

  private static void apply(List<Stage> stages, Strip strip) {
    for (int i = 0; i < stages.size(); i++) {
      stages.get(i).apply(strip);
    }
  }
}
