package mandelreel.export;

import java.io.Serializable;

/**
 * Where a video's segments came from.
 *
 * @param resumed left by an unfinished render
 * @param reused taken from the previous video
 * @param fingerprints their sum, to tell that the segments that are assembled are the same ones
 */
public record Tally(int rendered, int resumed, int reused, long fingerprints)
    implements Serializable {
  public static final Tally NONE = new Tally(0, 0, 0, 0);

  static Tally rendered(Fingerprint fingerprint) {
    return new Tally(1, 0, 0, fingerprint.low());
  }

  static Tally resumed(Fingerprint fingerprint) {
    return new Tally(0, 1, 0, fingerprint.low());
  }

  static Tally reused(Fingerprint fingerprint) {
    return new Tally(0, 0, 1, fingerprint.low());
  }

  public int total() {
    return rendered + resumed + reused;
  }

  public Tally plus(Tally other) {
    return new Tally(
        rendered + other.rendered,
        resumed + other.resumed,
        reused + other.reused,
        fingerprints + other.fingerprints);
  }
}
