package mandelreel.video;

/** All that decides a stream's parameter sets. Both sides are even. */
public record VideoFormat(int width, int height, FrameRate rate, Quality quality) {}
