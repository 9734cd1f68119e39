package mandelreel.video;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import mandelreel.video.h264.ParameterSets;
import org.jcodec.codecs.h264.H264Encoder;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.encode.RateControl;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Rational;
import org.jcodec.common.model.Size;

/**
 * Encodes segments, one after another, on one thread. A segment is a closed group of pictures, and
 * its bytes depend only on the format and on its own frames and hints.
 */
public final class SegmentEncoder {
  private final VideoFormat format;
  private final Picture picture;
  private final H264Encoder encoder;
  private boolean started;

  public SegmentEncoder(VideoFormat format) {
    this.format = format;
    picture =
        Picture.create(
            (format.width() + 15) & -16, (format.height() + 15) & -16, ColorSpace.YUV420J);
    RateControl fixed =
        new RateControl() {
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
        };
    encoder =
        new H264Encoder(fixed) {
          @Override
          public SeqParameterSet initSPS(Size size) {
            SeqParameterSet sps = parameterSets(format).sps();
            sps.numRefFrames = 1; // or it writes reference numbers
            return sps;
          }
        };
  }

  /** The memory that one encoder holds. */
  public static long heapBytes(VideoFormat format) {
    return 24L * (format.width() + 64) * (format.height() + 64);
  }

  static ParameterSets parameterSets(VideoFormat format) {
    Rational rate = new Rational(format.rate().numerator(), format.rate().denominator());
    return ParameterSets.of(format.width(), format.height(), rate);
  }

  /**
   * Takes the next frame and returns those that are ready, in decoding order.
   *
   * @param rgb 0xRRGGBB, row by row; free for other use on return
   */
  public List<EncodedFrame> add(int[] rgb, Motion fromPrevious) {
    convert(rgb);
    boolean key = !started;
    started = true;
    ByteBuffer room = ByteBuffer.allocate(4096 + 2 * picture.getWidth() * picture.getHeight());
    encoder.setKeyInterval(key ? 0 : Integer.MAX_VALUE);
    ByteBuffer data = encoder.encodeFrame(picture, room).getData();
    H264Utils.wipePSinplace(data, new ArrayList<>(), new ArrayList<>());
    return List.of(new EncodedFrame(NIOUtils.toArray(H264Utils.encodeMOVPacket(data)), key, 0));
  }

  /** Closes the segment and returns its remaining frames. The next frame starts another. */
  public List<EncodedFrame> finish() {
    started = false;
    return List.of();
  }

  private void convert(int[] rgb) {
    int stride = picture.getWidth();
    byte[][] planes = picture.getData();
    for (int y = 0; y < picture.getHeight(); y += 2) {
      for (int x = 0; x < stride; x += 2) {
        int cb = 1 << 17;
        int cr = 1 << 17;
        for (int i = 0; i < 4; i++) {
          int row = Math.min(y + i / 2, format.height() - 1);
          int pixel = rgb[row * format.width() + Math.min(x + i % 2, format.width() - 1)];
          int r = pixel >> 16 & 255;
          int g = pixel >> 8 & 255;
          int b = pixel & 255;
          planes[0][(y + i / 2) * stride + x + i % 2] =
              (byte) (((11966 * r + 40254 * g + 4064 * b + 32768) >> 16) - 112);
          cb += -6596 * r - 22188 * g + 28784 * b;
          cr += 28784 * r - 26145 * g - 2639 * b;
        }
        planes[1][y * stride / 4 + x / 2] = (byte) (cb >> 18);
        planes[2][y * stride / 4 + x / 2] = (byte) (cr >> 18);
      }
    }
  }
}
