package mandelreel.video.h264;

/** A coded picture that others are predicted from, with its own vectors towards its past. */
record Reference(Frame frame, MotionField motion) {}
