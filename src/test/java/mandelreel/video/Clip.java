package mandelreel.video;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Rgb;
import mandelreel.testing.Ffmpeg;
import mandelreel.video.h264.SegmentEncoder;
import mandelreel.video.mp4.Mp4Writer;

/** Synthetic footage. */
public record Clip(VideoFormat format, int frames, Scene scene, IntFunction<Motion> hints) {
  /** The color of a pixel of a frame. */
  public interface Scene {
    int rgb(int frame, int x, int y);
  }

  /** What stays fixed in the plane while a camera moves over it. */
  public interface Texture {
    int rgb(double x, double y);
  }

  public static final Scene NOISE = (frame, x, y) -> hash(frame, x, y);
  public static final Scene STATIC = (frame, x, y) -> -(hash(frame, x, y) & 1);
  public static final Texture GRADIENT =
      (x, y) -> ember(0.12 + 0.1 * Math.sin(x / 40) * Math.cos(y / 31));
  public static final Texture RIPPLES =
      (x, y) -> ember(0.4 + 0.3 * Math.sin(x / 2 + 3 * Math.sin(y / 7)) * Math.cos(y / 3));
  public static final Texture TILES =
      (x, y) -> hash(0, (int) Math.floor(x / 11), (int) Math.floor(y / 7));

  public static VideoFormat format(int width, int height, int fps, Quality quality) {
    return new VideoFormat(width, height, new FrameRate(fps, 1), quality);
  }

  public static Clip of(VideoFormat format, int frames, Scene scene) {
    return new Clip(format, frames, scene, frame -> Motion.NONE);
  }

  /** A zoom and a turn, in radians, by so much in each frame about a point, truly hinted. */
  public static Clip moving(
      VideoFormat format, int frames, Texture texture, double zoom, double turn) {
    double centreX = 0.4 * format.width();
    double centreY = 0.6 * format.height();
    double[] cosines = new double[frames + 1];
    double[] sines = new double[frames + 1];
    for (int frame = 0; frame <= frames; frame++) {
      cosines[frame] = Math.cos(turn * frame) / Math.pow(zoom, frame);
      sines[frame] = Math.sin(turn * frame) / Math.pow(zoom, frame);
    }
    Scene scene =
        (n, x, y) ->
            texture.rgb(
                cosines[n] * (x - centreX) - sines[n] * (y - centreY),
                sines[n] * (x - centreX) + cosines[n] * (y - centreY));
    double a = cosines[1];
    double b = sines[1];
    Motion step =
        new Motion(a, b, centreX - a * centreX + b * centreY, centreY - b * centreX - a * centreY);
    return new Clip(format, frames, scene, frame -> step);
  }

  public Clip hinted(IntFunction<Motion> other) {
    return new Clip(format, frames, scene, other);
  }

  public int[] pixels(int frame) {
    int[] pixels = new int[format.width() * format.height()];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = scene.rgb(frame, i % format.width(), i / format.width());
    }
    return pixels;
  }

  public Frame frame(int frame) {
    return new Frame(
        format.width(),
        format.height(),
        Arrays.stream(pixels(frame)).mapToLong(Rgb::widen).toArray());
  }

  public List<EncodedFrame> encode(SegmentEncoder encoder, int segmentLength) {
    List<EncodedFrame> encoded = new ArrayList<>();
    for (int frame = 0; frame < frames; frame++) {
      encoded.addAll(encoder.add(frame(frame), hints.apply(frame)));
      if ((frame + 1) % segmentLength == 0 || frame == frames - 1) {
        encoded.addAll(encoder.finish());
      }
    }
    return encoded;
  }

  public Path write(Path video, int segmentLength) throws IOException {
    return write(video, encode(new SegmentEncoder(format), segmentLength));
  }

  public Path write(Path video, List<EncodedFrame> encoded) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(video, CREATE, WRITE)) {
      Mp4Writer writer = new Mp4Writer(channel, format, frames, null, null);
      for (EncodedFrame frame : encoded) {
        writer.add(frame);
      }
      writer.finish();
    }
    return video;
  }

  /** Each frame's luma PSNR as ffmpeg decodes it, against BT.709's formula. */
  public double[] psnr(Path video) {
    byte[] decoded = Ffmpeg.decode(video, "yuv420p");
    double[] decibels = new double[frames];
    for (int frame = 0; frame < frames; frame++) {
      int[] pixels = pixels(frame);
      double sum = 0;
      for (int i = 0; i < pixels.length; i++) {
        int rgb = pixels[i];
        double luma = 0.2126 * (rgb >> 16 & 255) + 0.7152 * (rgb >> 8 & 255) + 0.0722 * (rgb & 255);
        long expected = Math.round(16 + luma * 219 / 255);
        sum += Math.pow((decoded[frame * pixels.length * 3 / 2 + i] & 255) - expected, 2);
      }
      decibels[frame] = 10 * Math.log10(255.0 * 255 * pixels.length / sum);
    }
    return decibels;
  }

  private static int ember(double v) {
    return (int) Math.min(255, 484 * v) << 16 | (int) (331 * v) << 8 | (int) (182 * v);
  }

  private static int hash(int frame, int x, int y) {
    long mixed = ((frame * 8191L + x) * 8191 + y + 1) * 0x9e3779b97f4a7c15L;
    return (int) ((mixed ^ mixed >>> 29) * 0xbf58476d1ce4e5b9L >>> 32);
  }
}
