package mandelreel.video;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Raster;
import mandelreel.pixel.YuvFrame;

/** Writes uncompressed YUV4MPEG2: 4:2:0 in eight or ten bits, BT.709, limited range. */
public final class Y4mWriter {
  private static final byte[] FRAME_HEADER = "FRAME\n".getBytes(US_ASCII);

  private final OutputStream out;
  private final RawFormat layout;
  private final byte[] planes;
  private long written;

  /** Writes the stream's header. */
  public Y4mWriter(OutputStream out, VideoFormat format, boolean deep) throws IOException {
    this.out = out;
    layout = layout(deep);
    planes = new byte[layout.frameBytes(format)];
    String rate = format.rate().numerator() + ":" + format.rate().denominator();
    String header = "YUV4MPEG2 W" + format.width() + " H" + format.height() + " F" + rate;
    String colors = deep ? "C420p10" : "C420jpeg";
    write((header + " Ip A1:1 " + colors + " XCOLORRANGE=LIMITED\n").getBytes(US_ASCII));
  }

  public static RawFormat layout(boolean deep) {
    return deep ? RawFormat.YUV420_10 : RawFormat.YUV420_CENTRED;
  }

  /** A picture of Y'CbCr suits only a stream of eight bits. */
  public void add(Raster picture, WorkerPool workers) throws IOException {
    write(FRAME_HEADER);
    if (picture instanceof YuvFrame frame) {
      write(frame.luma().samples());
      write(frame.cb().samples());
      write(frame.cr().samples());
    } else if (picture instanceof Frame frame) {
      write(layout.convert(frame, planes, workers));
    }
    out.flush();
  }

  public long bytesWritten() {
    return written;
  }

  private void write(byte[] bytes) throws IOException {
    out.write(bytes);
    written += bytes.length;
  }
}
