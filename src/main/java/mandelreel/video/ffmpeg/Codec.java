package mandelreel.video.ffmpeg;

import java.util.Locale;

/** What ffmpeg can be asked to encode. */
public enum Codec {
  H264,
  H265,
  AV1,
  VP9,
  PRORES,
  GIF;

  /** The kind of file that it goes into where none is named. */
  public Container usualContainer() {
    return switch (this) {
      case H264, H265, AV1 -> Container.MP4;
      case VP9 -> Container.WEBM;
      case PRORES -> Container.MOV;
      case GIF -> Container.GIF;
    };
  }

  /** Whether its bit rate can be limited. */
  public boolean takesCap() {
    return this != PRORES && this != GIF;
  }

  /** As users write it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
