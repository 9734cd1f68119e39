package mandelreel.frame;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mandelreel.camera.View;
import mandelreel.color.Look;
import mandelreel.color.Style;
import mandelreel.color.histogram.Histogram;
import mandelreel.color.histogram.RankScale;
import mandelreel.color.palette.Palette;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.film.Text;
import mandelreel.image.TextStyle;
import mandelreel.number.BigComplex;
import mandelreel.number.Stretch;
import mandelreel.preset.Settings;
import mandelreel.pyramid.LevelPlanner;
import mandelreel.pyramid.PyramidLevel;
import mandelreel.pyramid.paint.Span;
import mandelreel.sample.Region;
import org.jspecify.annotations.Nullable;

/**
 * Digests of all that decides the pixels of frames, apart from the program's own code. Frames with
 * equal digests are equal, whichever preset they come from. Safe for any number of threads.
 */
public final class Fingerprints {
  private final Film film;
  private final LevelPlanner levels;

  public Fingerprints(Film film) {
    this.film = film;
    levels = new LevelPlanner(film);
  }

  /** The SHA-256 of the frames from {@code first} up to, but without, {@code end}. */
  public byte[] of(int first, int end) {
    Digest digest = new Digest();
    Settings settings = film.settings();
    digest.add(
        settings.size().width(),
        settings.size().height(),
        settings.antialias(),
        settings.coarseness(),
        settings.exact() ? 1 : 0,
        film.deep() ? 1 : 0,
        settings.imaginaryUp() ? 1 : 0);
    digest.add(settings.formula().toString());
    // The frames that those of this range foresee, by how many cues have started.
    Map<Integer, BitSet> foreseen = new HashMap<>();
    for (int frame = first; frame < end; frame++) {
      digest.add(film.shot(frame));
      digest.add(
          film.brightness(frame), levels.density(frame).atEdge(), levels.density(frame).spared());
      BitSet seen = foreseen.computeIfAbsent(film.cuesStarted(frame), cues -> new BitSet());
      List<PyramidLevel> used = levels.of(frame);
      digest.add(used.size());
      for (PyramidLevel level : used) {
        LevelPlanner.Sharers sharers = levels.sharers(frame, level);
        digest.add(level);
        digest.add(frame - sharers.first(), sharers.last() - frame);
        for (int other = sharers.first(); other <= sharers.last(); other++) {
          boolean listed =
              other >= first && other < end && film.cuesStarted(other) <= film.cuesStarted(frame);
          if (!listed && !seen.get(other - first + Span.LONGEST)) {
            seen.set(other - first + Span.LONGEST);
            Shot shot = film.foreseen(other, frame);
            digest.add(new Shot(shot.view(), shot.iterations(), shot.look()));
          }
        }
      }
    }
    return digest.sha.digest();
  }

  private static final class Digest {
    private final MessageDigest sha;

    /** A centre may have 100,000 digits, and is nearly always the one before. */
    private BigComplex lastOrigin = BigComplex.ZERO;

    /** Likewise, a palette may have thousands of colors. */
    private @Nullable Palette lastPalette;

    Digest() {
      try {
        sha = MessageDigest.getInstance("SHA-256");
      } catch (NoSuchAlgorithmException e) {
        throw new AssertionError("every JDK has SHA-256", e);
      }
    }

    void add(Shot shot) {
      add(shot.look());
      add(shot.iterations(), shot.moments().size());
      add(shot.view());
      shot.moments().forEach(this::add);
      add(shot.texts().size());
      for (Text text : shot.texts()) {
        TextStyle style = text.style();
        add(text.margin(), text.opacity(), style.size(), style.color(), style.box() ? 1 : 0);
        add(style.placement() + " " + style.font());
        add(text.words());
      }
    }

    void add(Look look) {
      Style style = look.style();
      add(look.shoulder().knee(), look.shoulder().width());
      add(look.sensitivity(), look.baseline(), style.interior(), style.smooth() ? 1 : 0);
      add(
          style.coloring()
              + " "
              + style.transfer()
              + " "
              + style.stripeDensity()
              + " "
              + style.shader());
      style.dials().values().forEach(this::add);
      add(style.palette().equals(lastPalette) ? "" : style.palette().toString());
      lastPalette = style.palette();
      add(look.histogram());
      Look.Fade fade = look.fade();
      add(fade == null ? -1 : fade.share());
      if (fade != null) {
        add(fade.to());
      }
    }

    void add(@Nullable Histogram histogram) {
      add(histogram == null ? -1 : histogram.terms().size());
      if (histogram != null) {
        add(histogram.offset());
        for (Histogram.Term term : histogram.terms()) {
          add(term.weight());
          add(term.distribution().knots());
        }
      }
    }

    void add(String text) {
      add(text.length());
      add(text.chars().asDoubleStream().toArray());
    }

    void add(View view) {
      addOrigin(view.anchor().point());
      add(view.anchor().diveExponent(), view.offsetRe(), view.offsetIm());
      add(view.log2Zoom(), view.rotation());
      add(view.stretch());
      add(view.julia());
    }

    void add(Stretch stretch) {
      add(stretch.factor(), stretch.cosine(), stretch.sine());
    }

    void add(PyramidLevel level) {
      Region region = level.region();
      addOrigin(region.origin());
      add(region.stretch());
      add(region.diveExponent(), region.exponent(), region.radius(), region.limit());
      add(level.demands().lowestLimit(), level.demands().curvature(), level.demands().rise());
      add(level.demands().clearance());
      add(level.demands().channels().toString());
      RankScale scale = level.demands().scale();
      add(scale == null ? null : scale.curve());
    }

    void addOrigin(BigComplex origin) {
      add(origin.equals(lastOrigin) ? null : origin);
      lastOrigin = origin;
    }

    void add(@Nullable BigComplex point) {
      add(point == null ? 0 : 1);
      for (BigDecimal part :
          point == null ? List.<BigDecimal>of() : List.of(point.re(), point.im())) {
        byte[] digits = part.unscaledValue().toByteArray();
        add(part.scale(), digits.length);
        sha.update(digits);
      }
    }

    void add(double... values) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
      bytes.asDoubleBuffer().put(values);
      sha.update(bytes);
    }
  }
}
