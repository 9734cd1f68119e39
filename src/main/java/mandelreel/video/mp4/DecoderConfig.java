package mandelreel.video.mp4;

/** What a decoder must know before it gets some frames. */
public sealed interface DecoderConfig permits AvcConfig, OpaqueConfig {}
