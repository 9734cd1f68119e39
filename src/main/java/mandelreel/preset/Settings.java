package mandelreel.preset;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import mandelreel.color.Style;
import mandelreel.expression.Expression;
import mandelreel.expression.Variable;
import mandelreel.formula.Formula;
import mandelreel.image.TextStyle;
import mandelreel.music.Score;
import mandelreel.preset.syntax.Key;
import mandelreel.video.FrameRate;
import mandelreel.video.Quality;
import mandelreel.video.VideoFormat;
import org.jspecify.annotations.Nullable;

/**
 * The top-level keys of a preset.
 *
 * @param duration seconds, if given
 * @param speed doublings of zoom per second
 * @param style as the top level sets it, before any keyframe changes it
 * @param shutter degrees; 360 is a whole frame
 * @param fadeIn seconds
 * @param fadeOut seconds
 * @param bits to a channel, if given
 * @param bitrate a cap in bits a second, if given
 * @param filesize a cap in bytes, if given
 * @param audio a file that exists, and has not been opened
 * @param expressions by their keys, such as {@link Key#PHASE_ADD}
 */
public record Settings(
    Formula formula,
    Size size,
    FrameRate fps,
    OptionalDouble duration,
    double speed,
    Ease ease,
    Style style,
    int antialias,
    int coarseness,
    boolean imaginaryUp,
    boolean reuse,
    double shutter,
    boolean reverse,
    boolean loop,
    double fadeIn,
    double fadeOut,
    Quality quality,
    OptionalInt bits,
    OptionalDouble bitrate,
    OptionalDouble filesize,
    @Nullable String title,
    @Nullable String overlay,
    TextStyle captionStyle,
    @Nullable Path audio,
    Score.Keys music,
    Map<Key, Expression> expressions) {

  /** Whether every frame is computed alone and in full, exactly as a preview is. */
  public boolean exact() {
    return !reuse || coarseness > 1;
  }

  /** Whether any expression reads any of some variables. */
  public boolean uses(List<Variable> variables) {
    return expressions.values().stream()
        .anyMatch(expression -> variables.stream().anyMatch(expression::uses));
  }

  /** Whether the picture depends on what is heard in the soundtrack. */
  boolean listens() {
    return uses(Variable.LEVELS)
        || (uses(Variable.OF_BEAT) && (music.bpm().isEmpty() || music.oneBeat().isEmpty()));
  }

  /** Whether more than eight bits are asked for. */
  public boolean deep() {
    return bits.orElse(8) > 8;
  }

  /** What an encoder needs to know of these settings. */
  public VideoFormat videoFormat() {
    return new VideoFormat(size.width(), size.height(), fps, quality);
  }
}
