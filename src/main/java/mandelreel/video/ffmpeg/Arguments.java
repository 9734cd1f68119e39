package mandelreel.video.ffmpeg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import mandelreel.video.VideoFormat;

/** ffmpeg's command line. It holds no text of the user's, so it can be split at spaces. */
final class Arguments {
  // SVT-AV1 refuses smaller pictures, higher frame rates, and its slow presets for huge pictures.
  private static final int LEAST_SVT_SIDE = 64;
  private static final int FASTEST_SVT_RATE = 240;
  private static final int MOST_PIXELS_FOR_SLOW_SVT = 5120 * 2880;

  /** Browsers slow a faster GIF down to 10 frames a second. */
  private static final int FASTEST_GIF = 50;

  private Arguments() {}

  /**
   * Reads frames from standard input and tags from a file.
   *
   * @param bitrate a cap in bits a second, or infinity
   * @param installed tells whether ffmpeg has the encoder of that name
   */
  static List<String> of(
      VideoFormat format,
      Container container,
      Codec codec,
      double bitrate,
      Predicate<String> installed,
      String tags,
      String output) {
    List<String> words = new ArrayList<>();
    words.add("-hide_banner -nostats -loglevel error -f rawvideo -pixel_format bgr0");
    words.add("-video_size " + format.width() + "x" + format.height());
    words.add("-framerate " + format.rate().numerator() + "/" + format.rate().denominator());
    words.add("-i pipe:0 -f ffmetadata -i file:" + tags + " -map_metadata 1");
    words.add(codec == Codec.GIF ? palettes(format) : colors(codec));
    words.add(encoder(format, codec, bitrate, installed));
    if (codec.takesCap() && Double.isFinite(bitrate)) {
      words.add("-maxrate " + (long) (Ffmpeg.STEADY_SHARE * bitrate));
      words.add("-bufsize " + (long) (Ffmpeg.BUFFER_SECONDS * bitrate));
    }
    return ending(words, container, codec, output);
  }

  /** Copies the videos that a list names. The list and the tags are named after the output. */
  static List<String> joining(Container container, Codec codec, String output) {
    List<String> words = new ArrayList<>();
    words.add("-hide_banner -nostdin -nostats -loglevel error -f concat -auto_convert 0");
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
    return List.of(String.join(" ", words).split(" "));
  }

  /**
   * Left alone, ffmpeg would convert with the matrix of BT.601, and tag nothing. It would also
   * center chroma between two pixels, which most versions cannot tag; players expect it on the left
   * one.
   */
  private static String colors(Codec codec) {
    return "-vf scale=out_color_matrix=bt709:out_range=tv:out_h_chr_pos=0"
        + ":flags=bicubic+accurate_rnd+full_chroma_inp"
        + (codec == Codec.PRORES ? ",format=yuv422p10le" : ",format=yuv420p")
        + ",setsar=1,setparams=range=tv:color_primaries=bt709:color_trc=bt709:colorspace=bt709"
        + " -color_range tv -color_primaries bt709 -color_trc bt709 -colorspace bt709";
  }

  /** A palette for each frame: one for all would make ffmpeg hold every frame in memory. */
  private static String palettes(VideoFormat format) {
    return "-vf "
        + (format.rate().perSecond() > FASTEST_GIF ? "fps=" + FASTEST_GIF + "," : "")
        + "format=rgb24,split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1";
  }

  private static String encoder(
      VideoFormat format, Codec codec, double bitrate, Predicate<String> installed) {
    // Beside a CRF, libvpx and libaom take this as a ceiling.
    long target = Double.isFinite(bitrate) ? (long) (Ffmpeg.STEADY_SHARE * bitrate) : 0;
    return switch (codec) {
      case H264 -> "-c:v libx264 -crf " + byQuality(format, 24, 18, 12) + speed(format);
      case H265 ->
          "-c:v libx265 -x265-params log-level=error -crf "
              + byQuality(format, 26, 19, 13)
              + speed(format);
      case AV1 ->
          suitsSvt(format) && installed.test("libsvtav1")
              ? "-c:v libsvtav1 -preset " + svtPreset(format) + " -crf " + crf(format)
              : "-c:v libaom-av1 -cpu-used 6 -row-mt 1 -b:v " + target + " -crf " + crf(format);
      case VP9 ->
          "-c:v libvpx-vp9 -row-mt 1 -b:v "
              + target
              + " -crf "
              + crf(format)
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

  /** On the scale of VP9 and AV1. */
  private static int crf(VideoFormat format) {
    return byQuality(format, 36, 24, 14);
  }

  private static <T> T byQuality(VideoFormat format, T draft, T good, T best) {
    return switch (format.quality()) {
      case DRAFT -> draft;
      case GOOD -> good;
      case BEST -> best;
    };
  }
}
