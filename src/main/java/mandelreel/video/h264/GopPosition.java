package mandelreel.video.h264;

import mandelreel.video.Motion;
import org.jcodec.codecs.h264.io.model.SliceType;

/**
 * A picture's place in its segment. I and P pictures are the references. A P picture is predicted
 * from the last of them, and a B picture from the last two, between which it is shown.
 *
 * @param type I starts a segment
 * @param number in display order, from 0 at the I picture
 * @param toPast where the picture's content is in the reference that is shown before it
 * @param toFuture the same for the reference after a B picture
 * @param held whether a reference shows what the frame beside it shows, as in a hold
 */
public record GopPosition(
    SliceType type, int number, Motion toPast, Motion toFuture, boolean held) {
  public static GopPosition first(boolean held) {
    return new GopPosition(SliceType.I, 0, Motion.NONE, Motion.NONE, held);
  }
}
