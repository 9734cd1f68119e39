package mandelreel.video.ffmpeg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import mandelreel.video.RawFormat;
import mandelreel.video.VideoFormat;

/** ffmpeg's command line. It holds no text of the user's, so it can be split at spaces. */
final class Arguments {
  // SVT-AV1 refuses smaller pictures, higher frame rates, and its slow presets for huge pictures.
  private static final int LEAST_SVT_SIDE = 64;
  private static final int FASTEST_SVT_RATE = 240;
  private static final int MOST_PIXELS_FOR_SLOW_SVT = 5120 * 2880;

  /** Browsers slow a faster GIF down to 10 frames a second. */
  private static final int FASTEST_GIF = 50;

  // Under a cap, the share of it that fills the buffer of x264 and x265, and that buffer in
  // seconds.
  // Two seconds of that rate plus a buffer for each of two joined videos are within 1.1 times the
  // cap.
  private static final double STEADY_SHARE = 0.84;
  private static final double BUFFER_SECONDS = 0.25;

  private static final String QUIET = "-hide_banner -nostats -loglevel error";

  /** Frames arrive as BT.709, which ffmpeg would leave untagged. */
  private static final String TAGGING =
      "setsar=1,setparams=range=tv:color_primaries=bt709:color_trc=bt709:colorspace=bt709"
          + " -color_range tv -color_primaries bt709 -color_trc bt709 -colorspace bt709";

  private Arguments() {}

  /**
   * Reads frames from standard input and tags from a file.
   *
   * @param installed tells whether ffmpeg has the encoder of that name
   */
  static List<String> of(
      VideoFormat format,
      RawFormat input,
      Container container,
      Codec codec,
      Predicate<String> installed,
      String tags,
      String output) {
    List<String> words = new ArrayList<>();
    words.add(piped(format, input) + " -f ffmetadata -i file:" + tags + " -map_metadata 1");
    words.add(codec == Codec.GIF ? palettes(format) : "-vf " + TAGGING);
    words.add(encoder(format, codec, crf(format, codec), installed));
    return ending(words, container, codec, output);
  }

  /** Reads frames from standard input, and keeps them without loss as the codec will take them. */
  static List<String> lossless(VideoFormat format, RawFormat input, String output) {
    return split(
        piped(format, input) + " -vf " + TAGGING + " -c:v ffvhuff -f nut -y file:" + output);
  }

  /** Makes an MP4 of a lossless video. The bit rate is a cap in bits a second, or infinity. */
  static List<String> recoding(
      VideoFormat format,
      Codec codec,
      int crf,
      double bitrate,
      Predicate<String> installed,
      String input,
      String output) {
    List<String> words = new ArrayList<>();
    words.add(QUIET + " -nostdin -r " + rate(format) + " -i file:" + input + " -vf " + TAGGING);
    words.add(encoder(format, codec, crf, installed));
    if (codec == Codec.H264) {
      words.add("-x264-params stitchable=1"); // the same parameter sets at every CRF
    }
    if ((codec == Codec.H264 || codec == Codec.H265) && Double.isFinite(bitrate)) {
      words.add("-maxrate " + (long) (STEADY_SHARE * bitrate));
      words.add("-bufsize " + (long) (BUFFER_SECONDS * bitrate));
    }
    return ending(words, Container.MP4, codec, output);
  }

  /** Writes a line for each packet of a video. */
  static List<String> listing(String input, String output) {
    return split(QUIET + " -nostdin -i file:" + input + " -c copy -f framecrc -y file:" + output);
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

  /** Copies the videos that a list names. The list and the tags are named after the output. */
  static List<String> joining(Container container, Codec codec, String output) {
    List<String> words = new ArrayList<>();
    words.add(QUIET + " -nostdin -f concat -auto_convert 0");
    words.add("-i file:" + output + "-list -f ffmetadata -i file:" + output + "-tags");
    words.add("-map_metadata 1 -c copy");
    return ending(words, container, codec, output);
  }

  private static List<String> ending(
      List<String> words, Container container, Codec codec, String output) {
    if (container.hasBoxes()) {
      words.add("-movflags +faststart+write_colr");
      if (codec == Codec.H265) {
        words.add("-tag:v hvc1"); // Apple's players take no other
      }
    }
    words.add("-f " + container.muxer() + " -y file:" + output);
    return split(String.join(" ", words));
  }

  /** A palette for each frame: one for all would make ffmpeg hold every frame in memory. */
  private static String palettes(VideoFormat format) {
    return "-vf "
        + (format.rate().perSecond() > FASTEST_GIF ? "fps=" + FASTEST_GIF + "," : "")
        + "split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1";
  }

  private static String encoder(
      VideoFormat format, Codec codec, int crf, Predicate<String> installed) {
    return switch (codec) {
      case H264 -> "-c:v libx264 -crf " + crf + speed(format);
      case H265 -> "-c:v libx265 -x265-params log-level=error -crf " + crf + speed(format);
      case AV1 ->
          suitsSvt(format) && installed.test("libsvtav1")
              ? "-c:v libsvtav1 -preset " + svtPreset(format) + " -crf " + crf
              : "-c:v libaom-av1 -cpu-used 6 -row-mt 1 -b:v 0 -crf " + crf;
      case VP9 ->
          "-c:v libvpx-vp9 -row-mt 1 -b:v 0 -crf "
              + crf
              + " -cpu-used "
              + byQuality(format, 5, 3, 2);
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
