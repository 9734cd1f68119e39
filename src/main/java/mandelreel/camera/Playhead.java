package mandelreel.camera;

/**
 * A moment of a film.
 *
 * @param seconds from the start of the path
 * @param position where the camera is then
 */
public record Playhead(double seconds, Position position) {}
