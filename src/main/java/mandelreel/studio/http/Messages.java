package mandelreel.studio.http;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import mandelreel.pixel.Rgb;

/**
 * Carries a task's results to the page as they come. A message is two big-endian 32-bit lengths,
 * then that many bytes of JSON, {@code {kind: value}}, and that many of RGBA pixels.
 */
public final class Messages {
  /** Only a write shows that the page has gone, so silence is broken this often. */
  private static final long HEARTBEAT_MILLIS = 100;

  private static final byte[] END = new byte[0];
  private static final long[] NO_PIXELS = new long[0];

  private final BlockingQueue<byte[]> queue = new LinkedBlockingQueue<>();

  /** Never waits, and may be called from any thread. */
  public void send(String kind, Object value) {
    send(kind, value, NO_PIXELS, 0, 0);
  }

  /** Sends some {@link Rgb} pixels along with the value. */
  public void send(String kind, Object value, long[] pixels, int from, int to) {
    byte[] json = Json.bytes(Map.of(kind, value));
    int pixelBytes = Integer.BYTES * (to - from);
    ByteBuffer message = ByteBuffer.allocate(2 * Integer.BYTES + json.length + pixelBytes);
    message.putInt(json.length).putInt(pixelBytes).put(json);
    for (int i = from; i < to; i++) {
      message.putInt(Rgb.narrow(pixels[i]) << 8 | 0xff);
    }
    queue.add(message.array());
  }

  void end() {
    queue.add(END);
  }

  /** Writes the messages until their end. */
  void writeTo(OutputStream out) throws IOException, InterruptedException {
    while (true) {
      byte[] message = queue.poll(HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
      if (message == null) {
        send("working", true);
      } else if (message.length == 0) {
        return;
      } else {
        out.write(message);
        out.flush();
      }
    }
  }
}
