package mandelreel.video.h264;

import mandelreel.video.h264.pixel.DecodedPicture;
import mandelreel.video.h264.syntax.MotionField;

/**
 * A coded picture that others are predicted from.
 *
 * @param motion its own vectors towards its past
 */
record Reference(DecodedPicture frame, MotionField motion) {}
