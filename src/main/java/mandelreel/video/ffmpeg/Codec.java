package mandelreel.video.ffmpeg;

import java.util.Locale;
import mandelreel.video.RawFormat;
import mandelreel.video.mp4.OpaqueConfig;

/** What ffmpeg can be asked to encode. */
public enum Codec {
  H264,
  H265,
  AV1,
  VP9,
  PRORES,
  GIF;

  /** That of a clip which ffmpeg has encoded. */
  public static Codec of(OpaqueConfig config) {
    return switch (config.type()) {
      case "avc1" -> H264;
      case "hvc1" -> H265;
      case "av01" -> AV1;
      case "vp09" -> VP9;
      default -> PRORES;
    };
  }

  /** The kind of file that it goes into where none is named. */
  public Container usualContainer() {
    return switch (this) {
      case H264, H265, AV1 -> Container.MP4;
      case VP9 -> Container.WEBM;
      case PRORES -> Container.MOV;
      case GIF -> Container.GIF;
    };
  }

  /** How it takes frames. With {@code deep}, that is in ten bits if it can. */
  public RawFormat input(boolean deep) {
    return switch (this) {
      case H264, H265, AV1, VP9 -> deep ? RawFormat.YUV420_10 : RawFormat.YUV420;
      case PRORES -> RawFormat.YUV422_10;
      case GIF -> RawFormat.RGB24;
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
