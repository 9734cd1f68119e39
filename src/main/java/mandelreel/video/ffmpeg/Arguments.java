package mandelreel.video.ffmpeg;

import java.math.BigDecimal;
import java.util.List;
import mandelreel.video.RawFormat;
import mandelreel.video.VideoFormat;
import org.jspecify.annotations.Nullable;

/** ffmpeg's command line. It holds no text of the user's, so it can be split at spaces. */
final class Arguments {
  // SVT-AV1 refuses smaller pictures, higher frame rates, and its slow presets for huge pictures.
  private static final int LEAST_SVT_SIDE = 64;
  private static final int FASTEST_SVT_RATE = 240;
  private static final int MOST_PIXELS_FOR_SLOW_SVT = 5120 * 2880;

  /** Browsers slow a faster GIF down to 10 frames a second. */
  private static final int FASTEST_GIF = 50;

  /** The bytes of x264 and x265 depend on their threads, so every machine uses as many. */
  static final int THREADS = 4;

  private static final String QUIET = "-hide_banner -nostats -loglevel error";

  /** Frames arrive as BT.709, which ffmpeg would leave untagged. */
  private static final String TAGGING =
      "setsar=1,setparams=range=tv:color_primaries=bt709:color_trc=bt709:colorspace=bt709"
          + " -color_range tv -color_primaries bt709 -color_trc bt709 -colorspace bt709";

  private Arguments() {}

  /**
   * Reads frames from standard input, and writes a GIF, a MOV for ProRes, and else an MP4.
   *
   * @param svt whether ffmpeg has an SVT-AV1 that takes a CRF
   */
  static List<String> of(
      VideoFormat format, RawFormat input, Codec codec, boolean svt, String output) {
    String filters = codec == Codec.GIF ? palettes(format) : "-vf " + TAGGING;
    String encoder = encoder(format, codec, crf(format, codec), svt);
    return ending(
        String.join(" ", piped(format, input), filters, encoder),
        clipContainer(codec),
        codec,
        output);
  }

  private static Container clipContainer(Codec codec) {
    return codec.takesCap() ? Container.MP4 : codec.usualContainer();
  }

  /** Reads frames from standard input, and keeps them without loss as the codec will take them. */
  static List<String> lossless(VideoFormat format, RawFormat input, String output) {
    return split(
        piped(format, input) + " -vf " + TAGGING + " -c:v ffvhuff -f nut -y file:" + output);
  }

  /** Makes an MP4 of a lossless video. */
  static List<String> recoding(
      VideoFormat format, Codec codec, double crf, boolean svt, String input, String output) {
    String words =
        QUIET
            + " -nostdin -r "
            + rate(format)
            + " -i file:"
            + input
            + " -vf "
            + TAGGING
            + " "
            + encoder(format, codec, crf, svt);
    // x264 then has the same parameter sets at every CRF, and loses its note of 700 bytes.
    String stitchable =
        codec == Codec.H264 ? " -x264-params stitchable=1 -bsf:v filter_units=remove_types=6" : "";
    return ending(words + stitchable, Container.MP4, codec, output);
  }

  private static String piped(VideoFormat format, RawFormat input) {
    return QUIET
        + (" -f rawvideo -pixel_format " + input.pixelFormat() + " -video_size ")
        + (format.width() + "x" + format.height())
        + (" -framerate " + rate(format) + " -i pipe:0");
  }

  private static String rate(VideoFormat format) {
    return format.rate().numerator() + "/" + format.rate().denominator();
  }

  private static List<String> split(String words) {
    return List.of(words.split(" "));
  }

  /**
   * Copies a fragmented MP4 from standard input. The tags are in a file that is named after the
   * output.
   */
  static List<String> muxing(
      VideoFormat format, Container container, Codec codec, @Nullable String sound, String output) {
    String words =
        QUIET
            + " -copyts -f mp4 -i pipe:0 -f ffmetadata -i file:"
            + output
            + "-tags"
            + (sound == null ? " -map 0:v" : " -i file:" + sound + " -map 0:v -map 2:a")
            + " -map_metadata 1 -c copy -bitexact -r "
            + rate(format);
    return ending(words, container, codec, output);
  }

  private static List<String> ending(
      String words, Container container, Codec codec, String output) {
    // Apple's players take no other tag for H.265.
    String boxes = " -movflags +faststart+write_colr" + (codec == Codec.H265 ? " -tag:v hvc1" : "");
    return split(
        words
            + (container.hasBoxes() ? boxes : "")
            + " -f "
            + container.muxer()
            + " -y file:"
            + output);
  }

  /** A palette for each frame: one for all would make ffmpeg hold every frame in memory. */
  private static String palettes(VideoFormat format) {
    return "-vf "
        + (format.rate().perSecond() > FASTEST_GIF ? "fps=" + FASTEST_GIF + "," : "")
        + "split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1";
  }

  private static String encoder(VideoFormat format, Codec codec, double crf, boolean svt) {
    String fine = " -crf " + BigDecimal.valueOf(crf).stripTrailingZeros().toPlainString();
    String threads = " -threads " + THREADS;
    return switch (codec) {
      case H264 -> "-c:v libx264" + fine + speed(format) + threads;
      case H265 ->
          "-c:v libx265 -x265-params log-level=error:info=0:frame-threads=2:pools="
              + THREADS
              + fine
              + speed(format);
      case AV1 ->
          suitsSvt(format) && svt
              ? "-c:v libsvtav1 -preset " + svtPreset(format) + fine
              : "-c:v libaom-av1 -cpu-used 6 -row-mt 1 -b:v 0" + fine + threads;
      case VP9 ->
          "-c:v libvpx-vp9 -row-mt 1 -b:v 0 -cpu-used "
              + byQuality(format, 5, 3, 2)
              + fine
              + threads;
      case PRORES -> "-c:v prores_ks -profile:v " + byQuality(format, 1, 2, 3);
      case GIF -> "-c:v gif -loop 0";
    };
  }

  private static boolean suitsSvt(VideoFormat format) {
    return Math.min(format.width(), format.height()) >= LEAST_SVT_SIDE
        && format.rate().perSecond() <= FASTEST_SVT_RATE;
  }

  private static int svtPreset(VideoFormat format) {
    boolean huge = format.width() * format.height() > MOST_PIXELS_FOR_SLOW_SVT;
    return byQuality(format, 10, 8, huge ? 8 : 6);
  }

  private static String speed(VideoFormat format) {
    return " -preset " + byQuality(format, "veryfast", "medium", "slow");
  }

  /** The CRF that gives the format's quality. ProRes and GIF have none. */
  static int crf(VideoFormat format, Codec codec) {
    return switch (codec) {
      case H264 -> byQuality(format, 24, 18, 12);
      case H265 -> byQuality(format, 26, 19, 13);
      case AV1, VP9 -> byQuality(format, 36, 24, 14);
      case PRORES, GIF -> 0;
    };
  }

  private static <T> T byQuality(VideoFormat format, T draft, T good, T best) {
    return switch (format.quality()) {
      case DRAFT -> draft;
      case GOOD -> good;
      case BEST -> best;
    };
  }
}
