package mandelreel.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.film.Film;
import mandelreel.frame.FrameRenderer;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.YuvFrame;
import mandelreel.pyramid.Shades;
import mandelreel.testing.Films;
import mandelreel.video.EncodedFrame;
import mandelreel.video.VideoFormat;
import mandelreel.video.h264.SegmentBudget;
import mandelreel.video.h264.SegmentEncoder;
import mandelreel.video.mp4.Mp4Writer;
import org.jcodec.codecs.h264.H264Encoder;
import org.jcodec.codecs.h264.encode.RateControl;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Size;

/**
 * Our encoder beside x264 and JCodec's stock encoder, on one thread each. {@code EncoderBenchmark
 * frost:150:2 relief:8:1} takes two seconds of the preset frost from its 150th, and one of relief.
 * It needs ffmpeg, and 3 MB of temporary files for each frame.
 */
public final class EncoderBenchmark {
  private static final List<String> DEFAULT =
      List.of("classic:4:2", "pinwheel:100:2", "frost:150:2", "relief:6:2", "relief:8:2");
  private static final int CAP = 12_000_000;
  private static final int STOCK_FRAMES = 12;

  private final Film film;
  private final VideoFormat format;
  private final Path source;
  private final Path encoded;

  private record Result(double megabits, DoubleSummaryStatistics psnr, double perSecond) {
    void print(String name) {
      System.out.printf(
          Locale.ROOT,
          "  %-26s %7.2f Mbit/s  %5.2f dB, least %5.2f  %6.1f frames per CPU second%n",
          name,
          megabits,
          psnr.getAverage(),
          psnr.getMin(),
          perSecond);
    }
  }

  private EncoderBenchmark(Film film, Path folder) {
    this.film = film;
    var settings = film.settings();
    format =
        new VideoFormat(
            settings.size().width(), settings.size().height(), settings.fps(), settings.quality());
    source = folder.resolve("source.yuv");
    encoded = folder.resolve("encoded");
  }

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("encoder-benchmark");

    boolean warm = false;
    for (String stretch : args.length > 0 ? List.of(args) : DEFAULT) {
      String[] parts = stretch.split(":");
      Film film = Films.of(parts[0]);
      double fps = film.settings().fps().perSecond();
      int first = (int) Math.round(Double.parseDouble(parts[1]) * fps);
      int count = (int) Math.round(Double.parseDouble(parts[2]) * fps);
      EncoderBenchmark benchmark = new EncoderBenchmark(film, folder);
      try {
        if (!warm) {
          benchmark.ours(first, count).get(0).print("ours, while warming up");
          benchmark.stock(Math.min(count, STOCK_FRAMES)).print("JCodec, QP 12");
          warm = true;
        }
        System.out.println(stretch);
        benchmark.compare(first, count);
      } finally {
        Files.deleteIfExists(benchmark.source);
        Files.deleteIfExists(benchmark.encoded);
      }
    }
    Files.delete(folder);
  }

  private void compare(int first, int count) throws IOException {
    List<Result> both = ours(first, count);
    Result ours = both.get(0);
    ours.print("ours");
    // Two runs of x264 near our PSNR, between which its size is taken to be exponential.
    Result one = x264("-crf 18", count);
    double gap = one.psnr.getAverage() - ours.psnr.getAverage();
    Result other =
        x264(
            "-crf " + (18 + (int) Math.copySign(Math.max(2, Math.abs(1.3 * gap) + 1), gap)), count);
    double share = gap / (one.psnr.getAverage() - other.psnr.getAverage());
    double equal = one.megabits * Math.pow(other.megabits / one.megabits, share);
    System.out.printf(
        Locale.ROOT, "  at equal PSNR, ours is %.2f times x264's size%n", ours.megabits / equal);
    if (ours.megabits > CAP / 1e6) {
      Result capped = both.get(1);
      capped.print("ours, bitrate = 12M");
      // x264 misses the rate that it is given, so its PSNR at ours is interpolated too.
      Result low = x264(capping(0.85 * 1e6 * capped.megabits), count);
      Result high = x264(capping(CAP), count);
      double along =
          Math.log(capped.megabits / low.megabits) / Math.log(high.megabits / low.megabits);
      double psnr = (1 - along) * low.psnr.getAverage() + along * high.psnr.getAverage();
      System.out.printf(
          Locale.ROOT,
          "  at equal rate, ours is %+.2f dB from x264%n",
          capped.psnr.getAverage() - psnr);
    }
  }

  /** With this buffer, x264 too exceeds the rate by at most 10% in any two seconds. */
  private static String capping(double bitsPerSecond) {
    long rate = Math.round(bitsPerSecond / 1000);
    return "-b:v " + rate + "k -maxrate " + rate + "k -bufsize " + rate / 5 + "k";
  }

  private int segmentLength() {
    return Segments.of(new FrameRange(0, 1), format.rate()).length();
  }

  /** Without a cap and with one. Also leaves the frames in the source file, for the others. */
  private List<Result> ours(int first, int count) throws IOException {
    List<SegmentEncoder> encoders =
        List.of(
            new SegmentEncoder(format, Integer.MAX_VALUE, new WorkerPool(1)),
            new SegmentEncoder(format, Integer.MAX_VALUE, new WorkerPool(1)));
    List<List<EncodedFrame>> streams = List.of(new ArrayList<>(), new ArrayList<>());
    YuvFrame pixels = YuvFrame.blank(format.width(), format.height());
    int length = segmentLength();
    long[] nanos = new long[2];
    try (WorkerPool workers = new WorkerPool(1);
        OutputStream raw = Files.newOutputStream(source)) {
      FrameRenderer renderer = new FrameRenderer(film, 1L << 29, workers);
      Shades shades = new Shades(1L << 28);
      for (int i = 0; i < count; i++) {
        if (i % length == 0) {
          List<Double> even = Collections.nCopies(Math.min(length, count - i), 1.0);
          encoders
              .get(1)
              .limit(
                  new SegmentBudget(
                      false, even.size() < length, CAP, Double.POSITIVE_INFINITY, even, false));
        }
        renderer.render(new TreeMap<>(Map.of(first + i, pixels)), shades);
        var motion = film.motion(film.view(first + i), film.view(first + Math.max(0, i - 1)));
        for (int k = 0; k < 2; k++) {
          nanos[k] -= cpuNanos();
          streams.get(k).addAll(encoders.get(k).add(pixels, motion));
          if ((i + 1) % length == 0 || i + 1 == count) {
            streams.get(k).addAll(encoders.get(k).finish());
          }
          nanos[k] += cpuNanos();
        }
        raw.write(pixels.luma().samples());
        raw.write(pixels.cb().samples());
        raw.write(pixels.cr().samples());
      }
    }
    return List.of(judge(streams.get(0), nanos[0]), judge(streams.get(1), nanos[1]));
  }

  private Result judge(List<EncodedFrame> frames, long nanos) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(encoded, CREATE, WRITE)) {
      Mp4Writer writer = new Mp4Writer(channel, format, frames.size(), null, null);
      for (EncodedFrame frame : frames) {
        writer.add(frame);
      }
      writer.finish();
    }
    return judge(frames.size(), nanos / 1e9);
  }

  private Result x264(String rate, int count) throws IOException {
    String options = "-c:v libx264 -preset veryfast -threads 1 -g " + segmentLength() + " " + rate;
    String log = ffmpeg("-benchmark " + rawInput() + " " + options + " -f mp4 ENCODED");
    Result result = judge(count, numbers("utime=", log).getSum());
    result.print("x264 veryfast " + rate.split(" -")[0]);
    return result;
  }

  private Result stock(int count) throws IOException {
    H264Encoder encoder = new H264Encoder(new FixedQp());
    Picture picture = Picture.create(format.width(), format.height(), ColorSpace.YUV420J);
    ByteBuffer buffer = ByteBuffer.allocate(3 * planeSize(0));
    long nanos = 0;
    try (var raw = Files.newInputStream(source);
        OutputStream out = Files.newOutputStream(encoded)) {
      for (int i = 0; i < count; i++) {
        for (int plane = 0; plane < 3; plane++) {
          picture.getData()[plane] = flipped(raw.readNBytes(planeSize(plane)), planeSize(plane));
        }
        nanos -= cpuNanos();
        ByteBuffer data = encoder.encodeFrame(picture, buffer).getData();
        nanos += cpuNanos();
        out.write(NIOUtils.toArray(data));
      }
    }
    return judge(count, nanos / 1e9);
  }

  private Result judge(int count, double seconds) throws IOException {
    String filter = "[0]settb=1,setpts=N[a];[1]settb=1,setpts=N[b];[a][b]psnr=shortest=1:f=-";
    String log = ffmpeg("-threads 1 -i ENCODED " + rawInput() + " -lavfi " + filter + " -f null -");
    double megabits = Files.size(encoded) * 8e-6 / format.rate().secondsAt(count);
    return new Result(megabits, numbers("psnr_y:", log), count / seconds);
  }

  private String rawInput() {
    String size = format.width() + "x" + format.height();
    return "-f rawvideo -s " + size + " -r " + format.rate().perSecond() + " -i SOURCE";
  }

  private String ffmpeg(String words) throws IOException {
    List<String> command = new ArrayList<>();
    for (String word : ("ffmpeg -y -nostats " + words).split(" ")) {
      command.add(word.replace("SOURCE", source.toString()).replace("ENCODED", encoded.toString()));
    }
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String log = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(log);
    }
    return log;
  }

  private static DoubleSummaryStatistics numbers(String label, String log) {
    return Pattern.compile(label + "([0-9.]+)")
        .matcher(log)
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group(1)))
        .summaryStatistics();
  }

  private int planeSize(int plane) {
    return format.width() * format.height() / (plane == 0 ? 1 : 4);
  }

  /** Between JCodec's signed samples and unsigned ones. */
  private static byte[] flipped(byte[] samples, int count) {
    byte[] copy = new byte[count];
    for (int i = 0; i < count; i++) {
      copy[i] = (byte) (samples[i] ^ 128);
    }
    return copy;
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  /** Above QP 13 the stock encoder's pictures drift. */
  private static final class FixedQp implements RateControl {
    @Override
    public int startPicture(Size size, int maxSize, SliceType type) {
      return 12;
    }

    @Override
    public int initialQpDelta() {
      return 0;
    }

    @Override
    public int accept(int bits) {
      return 0;
    }
  }
}
