package mandelreel.preset;

import java.util.OptionalDouble;
import mandelreel.color.Style;
import mandelreel.formula.Formula;
import mandelreel.number.BigComplex;
import mandelreel.preset.syntax.Section;
import org.jspecify.annotations.Nullable;

/**
 * One keyframe, with everything that it inherits filled in. An empty stretch, iterations,
 * sensitivity or baseline is automatic.
 *
 * @param number its number in the file, or {@link #IMPLIED}
 * @param rotation degrees, clockwise on screen
 * @param formula the same in every keyframe of a preset
 * @param julia null in every keyframe of a preset, or in none
 * @param time seconds at which the camera arrives, if given
 * @param hold seconds for which it rests
 */
public record Keyframe(
    int number,
    BigComplex centre,
    double log2Zoom,
    double rotation,
    OptionalDouble stretch,
    double stretchAngle,
    OptionalDouble iterations,
    OptionalDouble sensitivity,
    OptionalDouble baseline,
    Formula formula,
    @Nullable BigComplex julia,
    OptionalDouble time,
    double hold,
    Approach approach,
    Style style,
    @Nullable String caption) {

  /** The number of the view of the whole set, from which a location's dive starts. */
  public static final int IMPLIED = -1;

  /**
   * How the leg that leads to a keyframe is timed.
   *
   * @param travel the seconds that it takes, if given
   * @param pace how many times as fast it runs, where no time is given
   * @param ease null unless it has its own
   */
  public record Approach(OptionalDouble travel, double pace, @Nullable Ease ease) {}

  /** Where its keys stand. */
  public Section section() {
    return Section.keyframe(number);
  }
}
