package mandelreel.camera;

/**
 * A place on a {@link Route}.
 *
 * @param leg the index of the keyframe at which the leg starts
 * @param progress from 0 at that keyframe to 1 at the next
 */
public record Position(int leg, double progress) {}
