package mandelreel.video;

/** How faithful, and so how large, a video is. */
public enum Quality {
  DRAFT,
  GOOD,
  BEST
}
