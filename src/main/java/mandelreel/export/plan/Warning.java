package mandelreel.export.plan;

import mandelreel.preset.syntax.Origin;

/**
 * Something that does not stop a render, but will disappoint whoever waits for it.
 *
 * @param from the time in the video at which it begins, in seconds
 * @param to the time at which it ends
 * @param origin where the key to change was set
 * @param cause what will be seen, when and why, as a sentence without a capital or a full stop
 * @param remedy what to do about it, likewise
 */
public record Warning(
    Kind kind, double from, double to, Origin origin, String cause, String remedy) {

  /** What is wrong. */
  public enum Kind {
    /** No part of the set is in view. */
    BLANK,
    /** Nothing but the inside of the set is in view. */
    INSIDE,
    /** A given iteration limit blacks out much that is outside the set. */
    LIMIT_TOO_LOW,
    /** The preset sets no key. */
    EMPTY_PRESET,
    /** A key has no effect where it is set. */
    NO_EFFECT,
    /** The duration goes on long after the path has ended. */
    FROZEN
  }

  /** As the command line prints it: {@code warning: file:line: cause; remedy}. */
  @Override
  public String toString() {
    return "warning: " + origin.problem(cause + "; " + remedy);
  }
}
