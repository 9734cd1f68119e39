package mandelreel.discover;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;

/**
 * How one dive is told, apart from where it goes. Each seed draws its own.
 *
 * @param lingering the share of the possible highlights that the camera slows for
 * @param stopping the odds that it comes to a stop at one
 * @param framing the doublings by which the last view is closer than the one that just fits the
 *     minibrot
 * @param density of the colors
 * @param direction 1 for turns that are mostly clockwise, and else -1
 * @param vigor from 0 to 1, how far it turns and how often colors change
 */
record Telling(
    Opening opening,
    Turning turning,
    Colors colors,
    Ending ending,
    double lingering,
    double stopping,
    double framing,
    double density,
    int direction,
    double vigor) {
  enum Opening {
    PLAIN,
    /** It rests on the whole set, which fades in. */
    DAWN,
    /** It swings in from further out. */
    SWOOP,
    /** It makes for its first shape at speed. */
    RUSH
  }

  enum Turning {
    /** Only to set the minibrot upright. */
    LATE,
    STEADY,
    AT_SHAPES,
    TO_AND_FRO
  }

  enum Colors {
    /** A new palette at some shapes. */
    AT_SHAPES,
    /** Long fades on the way. */
    SLOW_FADES,
    /** The palette flows along the counts, and seldom changes. */
    FLOWING
  }

  enum Ending {
    REST,
    FADE,
    /** It goes a little too close, and draws back. */
    DRAW_BACK,
    /** The minibrot starts to glow. */
    GLOW,
    /** The colors go once around it. */
    CYCLE
  }

  private static final List<Double> FRAMINGS = List.of(0.0, 0.0, 0.9, -1.5, -2.5);

  static Telling draw(Random random) {
    return new Telling(
        any(Opening.values(), random),
        any(Turning.values(), random),
        any(Colors.values(), random),
        any(Ending.values(), random),
        0.5 + 0.8 * random.nextDouble(),
        random.nextInt(3) * 0.3,
        FRAMINGS.get(random.nextInt(FRAMINGS.size())),
        random.nextInt(4, 9) / 10.0,
        random.nextBoolean() ? 1 : -1,
        random.nextDouble());
  }

  private static <T> T any(T[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }

  /**
   * The rotation at each mark of a dive.
   *
   * @param upright one at which the dive should end, give or take whole turns
   */
  double[] rotations(
      List<Mark> marks, double startDepth, double startRotation, OptionalDouble upright) {
    double[] rotations = new double[marks.size()];
    double rotation = startRotation;
    int legs = 0;
    for (int i = 0; i < rotations.length; i++) {
      Mark mark = marks.get(i);
      double doublings = mark.depth() - (i == 0 ? startDepth : marks.get(i - 1).depth());
      boolean atShape = mark.kind() == Mark.Kind.HAS_LINGERED;
      legs += atShape ? 0 : 1;
      double degrees =
          switch (turning) {
            case LATE -> 0;
            case STEADY -> 6 * doublings;
            case AT_SHAPES ->
                atShape
                    ? 35
                    : mark.kind() == Mark.Kind.MEETS_CHANGE && i % 2 == 1 ? 7 * doublings : 0;
            case TO_AND_FRO -> legs % 2 == 0 ? -5 * doublings : 5 * doublings;
          };
      rotation += direction * (0.6 + vigor) * degrees;
      rotations[i] = rotation;
    }
    double missing =
        upright.isEmpty() ? 0 : Math.IEEEremainder(upright.getAsDouble() - rotation, 360);
    // The missing turn is spread over the whole way, or else over its last stretch.
    int last = marks.size() - 1;
    double from =
        turning == Turning.STEADY || turning == Turning.TO_AND_FRO || last < 2
            ? startDepth
            : marks.get(last - 2).depth();
    for (int i = 0; i < rotations.length; i++) {
      rotations[i] +=
          missing * Math.max(0, marks.get(i).depth() - from) / (marks.get(last).depth() - from);
    }
    return rotations;
  }
}
