package mandelreel.video.ffmpeg;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of file that ffmpeg can be asked to write. */
public enum Container {
  MP4,
  MOV,
  MKV,
  WEBM,
  GIF;

  public static Optional<Container> of(String extension) {
    return Stream.of(values()).filter(kind -> kind.extension().equals(extension)).findFirst();
  }

  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The codecs that it can hold, the default first. */
  public List<Codec> codecs() {
    return switch (this) {
      case MP4 -> List.of(Codec.H264, Codec.H265, Codec.AV1, Codec.VP9);
      case MOV -> List.of(Codec.PRORES, Codec.H264, Codec.H265);
      case MKV -> List.of(Codec.H264, Codec.H265, Codec.AV1, Codec.VP9, Codec.PRORES);
      case WEBM -> List.of(Codec.VP9, Codec.AV1);
      case GIF -> List.of(Codec.GIF);
    };
  }

  /** Whether the file is a series of boxes, to which one of ours can be added. */
  public boolean hasBoxes() {
    return this == MP4 || this == MOV;
  }

  String muxer() {
    return this == MKV ? "matroska" : extension();
  }
}
