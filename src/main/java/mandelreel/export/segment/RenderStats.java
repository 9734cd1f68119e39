package mandelreel.export.segment;

import java.io.Serializable;
import mandelreel.export.container.Fingerprint;

/**
 * Where a video's segments came from.
 *
 * @param resumed left by an unfinished render
 * @param reused taken from the previous video
 * @param adopted made by another build
 * @param fingerprints the sum of the segments' fingerprints, with which assembly checks that no
 *     segment was swapped meanwhile
 */
public record RenderStats(int rendered, int resumed, int reused, int adopted, long fingerprints)
    implements Serializable {
  public static final RenderStats NONE = new RenderStats(0, 0, 0, 0, 0);

  static RenderStats rendered(Fingerprint fingerprint) {
    return new RenderStats(1, 0, 0, 0, fingerprint.low());
  }

  static RenderStats resumed(Fingerprint fingerprint) {
    return new RenderStats(0, 1, 0, 0, fingerprint.low());
  }

  static RenderStats reused(Fingerprint fingerprint) {
    return new RenderStats(0, 0, 1, 0, fingerprint.low());
  }

  static RenderStats adopted(Fingerprint fingerprint) {
    return new RenderStats(0, 0, 0, 1, fingerprint.low());
  }

  public int total() {
    return rendered + resumed + reused + adopted;
  }

  public RenderStats plus(RenderStats other) {
    return new RenderStats(
        rendered + other.rendered,
        resumed + other.resumed,
        reused + other.reused,
        adopted + other.adopted,
        fingerprints + other.fingerprints);
  }
}
