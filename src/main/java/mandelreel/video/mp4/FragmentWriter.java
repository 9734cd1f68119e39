package mandelreel.video.mp4;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import mandelreel.video.EncodedFrame;
import mandelreel.video.VideoFormat;
import mandelreel.video.h264.SegmentEncoder;
import mandelreel.video.h264.syntax.ParameterSets;

/** Writes a fragmented MP4, which plays at any moment up to its last whole fragment. */
public final class FragmentWriter {
  private static final int TRACK = 1;
  private static final int OFFSETS_FROM_FRAGMENT = 0x020000;

  /** A data offset, and for each sample a size, flags and a display delay. */
  private static final int RUN_FIELDS = 0x000e01;

  private static final int INTS_PER_SAMPLE = 3;
  private static final int KEY_SAMPLE = 0x02000000;
  private static final int DEPENDENT_SAMPLE = 0x01010000;

  /** Where the bytes go. */
  private interface Sink {
    void write(long position, byte[] bytes) throws IOException;
  }

  private final Sink sink;
  private final DecoderConfig firstConfig;
  private final int reorderDepth;
  private final int ticksPerFrame;
  private final int level;
  private byte[] parameterSets = {};
  private int[] samples = {};
  private int filled;
  private int fragments;
  private long framesBefore;
  private long fragmentStart;
  private long dataStart;
  private long end;

  /** Starts at the beginning of an empty channel, which the caller closes. */
  public FragmentWriter(FileChannel channel, VideoFormat format, DecoderConfig config)
      throws IOException {
    this((position, bytes) -> writeFully(channel, position, bytes), format, config);
  }

  /** Writes to a stream, which can take only fragments of one frame. */
  public FragmentWriter(OutputStream out, VideoFormat format, OpaqueConfig config)
      throws IOException {
    this((position, bytes) -> out.write(bytes), format, config);
  }

  private FragmentWriter(Sink sink, VideoFormat format, DecoderConfig config) throws IOException {
    this.sink = sink;
    firstConfig = config;
    reorderDepth =
        config instanceof OpaqueConfig opaque ? opaque.reorderDepth() : ParameterSets.REORDER_DEPTH;
    level = SegmentEncoder.parameterSets(format).sps().levelIdc;
    Mp4Header header =
        new Mp4Header(format, new TreeMap<>(Map.of(0, AvcConfig.of(format))), 0, 1, null, false);
    ticksPerFrame = header.ticksPerFrame();
    end = write(0, withoutSamples(header.bytes(level, 0, 0)));
  }

  /**
   * Starts a fragment of so many frames. The built-in encoder's parameter sets go before each key
   * frame, since fragments may come from several builds.
   */
  public void begin(int frames, DecoderConfig config) {
    parameterSets = config instanceof AvcConfig own ? own.inBand(level) : new byte[0];
    samples = new int[INTS_PER_SAMPLE * frames];
    filled = 0;
    fragmentStart = end;
    dataStart = fragmentStart + fragmentHeader(0).length;
    end = dataStart;
  }

  /** Appends the next frame in decoding order. The fragment's last one makes it playable. */
  public void add(EncodedFrame frame) throws IOException {
    byte[] data = frame.key() ? concat(parameterSets, frame.data()) : frame.data();
    samples[filled++] = data.length;
    samples[filled++] = frame.key() ? KEY_SAMPLE : DEPENDENT_SAMPLE;
    samples[filled++] = (frame.displayOffset() + reorderDepth) * ticksPerFrame;
    boolean alone = samples.length == INTS_PER_SAMPLE;
    end = alone ? end + data.length : write(end, data);
    if (filled == samples.length) {
      // Until now a player has met zeros here, which it takes for the end of the file.
      write(fragmentStart, fragmentHeader((int) (dataStart - fragmentStart)));
      if (alone) {
        write(dataStart, data);
      }
      fragments++;
      framesBefore += samples.length / INTS_PER_SAMPLE;
    }
  }

  private byte[] fragmentHeader(int dataOffset) {
    long time = framesBefore * ticksPerFrame;
    byte[] run = ints(RUN_FIELDS, samples.length / INTS_PER_SAMPLE, dataOffset);
    byte[] track =
        box(
            "traf",
            box("tfhd", ints(OFFSETS_FROM_FRAGMENT, TRACK)),
            box("tfdt", ints(1 << 24, (int) (time >>> 32), (int) time)),
            box("trun", run, ints(samples)));
    ByteBuffer data = ByteBuffer.allocate(16).putInt(1).put("mdat".getBytes(ISO_8859_1));
    return concat(
        box("moof", box("mfhd", ints(0, fragments + 1)), track),
        data.putLong(data.capacity() + end - dataStart).array());
  }

  /**
   * Copies a plain MP4's boxes, but empties the sample tables and adds the box that announces
   * fragments.
   */
  private byte[] withoutSamples(ByteBuffer boxes) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    while (boxes.hasRemaining()) {
      byte[] whole = new byte[boxes.getInt(boxes.position())];
      boxes.get(whole);
      String type = new String(whole, 4, 4, ISO_8859_1);
      ByteBuffer body = ByteBuffer.wrap(whole, 8, whole.length - 8);
      out.writeBytes(
          switch (type) {
            case "moov" -> {
              byte[] defaults = box("trex", ints(0, TRACK, 1, ticksPerFrame, 0, 0));
              yield box(type, withoutSamples(body), box("mvex", defaults));
            }
            case "trak", "mdia", "minf" -> box(type, withoutSamples(body));
            case "edts" ->
                box(type, box("elst", ints(0, 1, 0, reorderDepth * ticksPerFrame, 1 << 16)));
            case "stbl" ->
                box(
                    type,
                    firstConfig instanceof OpaqueConfig opaque
                        ? box("stsd", ints(0, 1), opaque.entry())
                        : Arrays.copyOfRange(whole, 8, 8 + body.getInt()),
                    box("stts", ints(0, 0)),
                    box("stsc", ints(0, 0)),
                    box("stsz", ints(0, 0, 0)),
                    box("stco", ints(0, 0)));
            default -> whole;
          });
    }
    return out.toByteArray();
  }

  private long write(long position, byte[] bytes) throws IOException {
    sink.write(position, bytes);
    return position + bytes.length;
  }

  private static void writeFully(FileChannel channel, long position, byte[] bytes)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      channel.write(buffer, position + buffer.position());
    }
  }

  private static byte[] box(String type, byte[]... content) {
    byte[] body = concat(content);
    return concat(ints(8 + body.length), type.getBytes(ISO_8859_1), body);
  }

  private static byte[] concat(byte[]... pieces) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte[] piece : pieces) {
      out.writeBytes(piece);
    }
    return out.toByteArray();
  }

  private static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }
}
