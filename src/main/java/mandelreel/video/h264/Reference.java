package mandelreel.video.h264;

/**
 * A coded picture that others are predicted from.
 *
 * @param motion its own vectors towards its past
 * @param steadyChroma by macroblock index: whether those vectors alone gave its chroma
 */
record Reference(Frame frame, MotionField motion, boolean[] steadyChroma) {}
