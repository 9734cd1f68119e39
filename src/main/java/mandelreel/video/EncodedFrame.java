package mandelreel.video;

/**
 * One MP4 sample.
 *
 * @param key whether decoding can start here
 * @param displayOffset the frame's place in display order minus its place in decoding order
 */
public record EncodedFrame(byte[] data, boolean key, int displayOffset) {}
