package mandelreel.pyramid.paint;

import java.util.function.IntFunction;

/**
 * A frame among the neighbours with which it may share the shading of a tile.
 *
 * @param first at or before the frame
 * @param last after the frame, by at most {@link #LONGEST} from the first; or the frame itself, if
 *     it shares nothing
 */
public record Span(int first, int frame, int last, IntFunction<Moment> moments) {
  public static final int LONGEST = 16;

  public static Span alone(Moment moment) {
    return new Span(0, 0, 0, any -> moment);
  }

  Moment now() {
    return at(frame);
  }

  Moment at(int number) {
    return moments.apply(number);
  }
}
