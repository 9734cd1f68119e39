package mandelreel.preset;

import java.util.Map;
import java.util.OptionalInt;
import mandelreel.color.Dial;
import mandelreel.color.palette.Palette;
import mandelreel.image.TextStyle;
import mandelreel.preset.syntax.Section;
import org.jspecify.annotations.Nullable;

/**
 * A change of the look, or a caption, at a time of its own.
 *
 * @param number its number in the file
 * @param keyframe the index of the keyframe from whose arrival its time counts, if any
 * @param time seconds
 * @param blend the seconds that the change takes
 * @param dials those that it sets
 * @param interior as 0xRRGGBB, if it sets it
 * @param hold the seconds for which the caption stays
 */
public record Cue(
    int number,
    OptionalInt keyframe,
    double time,
    double blend,
    Map<Dial, Double> dials,
    @Nullable Palette palette,
    OptionalInt interior,
    @Nullable String caption,
    double hold,
    TextStyle captionStyle) {
  public boolean changesLook() {
    return !dials.isEmpty() || palette != null || interior.isPresent();
  }

  public Section section() {
    return Section.cue(number);
  }
}
