package mandelreel.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static mandelreel.video.Quality.GOOD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import mandelreel.testing.Ffmpeg;
import mandelreel.video.h264.SegmentEncoder;
import mandelreel.video.mp4.Mp4Writer;
import org.jcodec.codecs.h264.decode.SliceHeaderReader;
import org.jcodec.codecs.h264.io.model.NALUnit;
import org.jcodec.codecs.h264.io.model.SliceHeader;
import org.jcodec.common.io.BitReader;
import org.jcodec.containers.mp4.MP4Util;
import org.jcodec.containers.mp4.boxes.NodeBox;
import org.jcodec.containers.mp4.boxes.SyncSamplesBox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Mp4WriterTest {
  private static final VideoFormat SMALL = Clip.format(16, 16, 30, GOOD);
  private static final Clip.Scene FADE = (n, x, y) -> 0x10101 * (n * 40 % 256);

  @TempDir Path folder;

  private Path video() {
    return folder.resolve("video.mp4");
  }

  private SeekableByteChannel channel() throws IOException {
    return Files.newByteChannel(video(), CREATE_NEW, WRITE, SPARSE);
  }

  private static EncodedFrame keyFrame(VideoFormat format) {
    return Clip.of(format, 1, FADE).encode(new SegmentEncoder(format), 1).get(0);
  }

  @ParameterizedTest
  @CsvSource({"1280, 720, 30, 31", "1920, 1080, 60, 42", "3840, 2160, 30, 51", "64, 64, 240, 60"})
  void streamsAreTaggedAndHaveALevelThatFits(int width, int height, int fps, String level)
      throws IOException {
    Clip.of(Clip.format(width, height, fps, GOOD), 1, FADE).write(video(), 1);
    assertThat(Ffmpeg.decode(video(), "gray")).hasSize(width * height);
    assertThat(Ffmpeg.probe(video(), "stream=profile,level")).containsExactly("High", level);
    assertThat(
            Ffmpeg.probe(video(), "frame=color_range,color_space,color_primaries,color_transfer"))
        .containsExactly("tv", "bt709", "bt709", "bt709");
    assertThat(Files.readString(video(), ISO_8859_1)).contains("colrnclx\0\1\0\1\0\1\0");
  }

  /** Levels 3.1, 3.2 and 4.1 allow 17.5, 25 and 62.5 Mbit/s, and buffer 17.5, 25 and 78 Mbit. */
  @ParameterizedTest
  @CsvSource({
    "17, 17, 31",
    "18, 18, 32",
    "1, 30, 31", // a second that the buffer absorbs
    "1, 39, 32",
    "1, 60, 41",
    "70, 70, 50"
  })
  void theLevelIsTrueForRateAndBuffer(int usualMegabits, int inOneSecond, String level)
      throws IOException {
    VideoFormat format = Clip.format(1280, 720, 30, GOOD);
    byte[] key = keyFrame(format).data();
    try (SeekableByteChannel channel = channel()) {
      Mp4Writer writer = new Mp4Writer(channel, format, 90, null, null);
      for (int frame = 0; frame < 90; frame++) {
        byte[] padded = new byte[(frame / 30 == 1 ? inOneSecond : usualMegabits) * 1_000_000 / 240];
        Arrays.fill(padded, (byte) 0xff);
        padded[padded.length - 1] = (byte) 0x80;
        ByteBuffer.wrap(padded)
            .put(key)
            .putInt(padded.length - key.length - 4)
            .put((byte) 12); // filler
        writer.add(new EncodedFrame(padded, true, 0));
      }
      writer.finish();
    }
    assertThat(Ffmpeg.probe(video(), "stream=level")).containsExactly(level);
  }

  @ParameterizedTest
  @CsvSource({
    "30000, 1001, 300, 10.010000",
    "1, 1, 3, 3.000000",
    "1, 20, 2, 40.000000",
    "1000, 1, 33, 0.033000",
    "599999, 30000000, 80, 4000.006667"
  })
  void durationIsExact(int numerator, int denominator, int frames, String seconds)
      throws IOException {
    VideoFormat format = new VideoFormat(80, 80, new FrameRate(numerator, denominator), GOOD);
    Clip clip = Clip.of(format, frames, FADE);
    clip.write(video(), 60);
    assertThat(Ffmpeg.probe(video(), "stream=start_time,duration"))
        .containsExactly("0.000000", seconds);
    assertThat(Arrays.stream(clip.psnr(video())).min().orElseThrow()).isGreaterThan(40);
  }

  @Test
  void framesAreShownInOrderAndKeysAreListed() throws IOException {
    Clip.moving(Clip.format(32, 32, 10, GOOD), 45, Clip.RIPPLES, 1.005, 0).write(video(), 20);
    assertThat(Ffmpeg.probe(video(), "frame=pict_type")).contains("B", "P");
    assertThat(Ffmpeg.probe(video(), "frame=pts_time").stream().map(Double::valueOf))
        .containsExactlyElementsOf(IntStream.range(0, 45).mapToObj(n -> n / 10.0).toList());
    String[] path = {"trak", "mdia", "minf", "stbl", "stss"};
    NodeBox movie = MP4Util.parseMovie(video().toFile());
    assertThat(NodeBox.findFirstPath(movie, SyncSamplesBox.class, path).getSyncSamples())
        .containsExactly(1, 21, 41);
    assertThat(Files.readString(video(), ISO_8859_1)).containsSubsequence("ftyp", "moov", "mdat");
  }

  @Test
  void neighbouringKeyFramesHaveDifferentIdentifiers() throws IOException {
    Clip.of(SMALL, 4, (n, x, y) -> 0).write(video(), 1);
    byte[] file = Files.readAllBytes(video());
    var sets = SegmentEncoder.parameterSets(SMALL);
    int last = -1;
    assertThat(Ffmpeg.probe(video(), "packet=pos")).hasSize(4);
    for (String position : Ffmpeg.probe(video(), "packet=pos")) {
      ByteBuffer sample = ByteBuffer.wrap(file).position(Integer.parseInt(position) + 4);
      NALUnit unit = NALUnit.read(sample);
      BitReader bits = BitReader.createBitReader(sample);
      SliceHeader header = SliceHeaderReader.readPart1(bits);
      SliceHeaderReader.readPart2(header, unit, sets.sps(), sets.pps(), bits);
      assertThat(header.idrPicId).isNotEqualTo(last);
      last = header.idrPicId;
    }
  }

  @Test
  void theTitleIsUnicode() throws IOException {
    String title = "Süße \"Tiefe\" = 深 🌀";
    try (SeekableByteChannel channel = channel()) {
      Mp4Writer writer = new Mp4Writer(channel, SMALL, 1, title, null);
      writer.add(keyFrame(SMALL));
      writer.finish();
    }
    assertThat(Ffmpeg.probe(video(), "format_tags=title,creation_time")).containsExactly(title);
  }

  @Test
  void aWrongFrameCountIsRefused() throws IOException {
    try (SeekableByteChannel channel = channel()) {
      Mp4Writer writer = new Mp4Writer(channel, SMALL, 1, null, null);
      assertThatIllegalStateException().isThrownBy(writer::finish);
      writer.add(keyFrame(SMALL));
      assertThatIllegalStateException().isThrownBy(() -> writer.add(keyFrame(SMALL)));
    }
  }

  @Test
  void offsetsPassFourGigabytes() throws IOException {
    EncodedFrame filler = new EncodedFrame(new byte[1 << 24], false, 0);
    try (SeekableByteChannel channel = new Holes(channel(), 1 << 24)) {
      Mp4Writer writer = new Mp4Writer(channel, SMALL, 301, null, null);
      writer.add(keyFrame(SMALL));
      for (int i = 0; i < 299; i++) {
        writer.add(filler);
      }
      writer.add(
          Clip.of(SMALL, 1, (n, x, y) -> 0xffffff).encode(new SegmentEncoder(SMALL), 1).get(0));
      writer.finish();
    }
    assertThat(Files.size(video())).isGreaterThan(1L << 32);
    String options = "-v warning -nofind_stream_info -discard nokey -i";
    byte[] frames = Ffmpeg.run("ffmpeg", options, video(), "-fps_mode passthrough -f rawvideo -");
    assertThat(frames).hasSize(2 * 384);
    assertThat(frames[384] & 255).isBetween(234, 236);
  }

  @Test
  void memoryDoesNotGrowWithLength() throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    EncodedFrame empty = new EncodedFrame(new byte[0], false, 0);
    try (SeekableByteChannel channel = channel()) {
      new Mp4Writer(channel, SMALL, 1, null, null).add(empty); // loads the classes
      long before = threads.getCurrentThreadAllocatedBytes();
      Mp4Writer writer = new Mp4Writer(channel, SMALL, 10_000_000, null, null);
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1 << 20);
      for (int i = 0; i < 10_000; i++) {
        writer.add(empty);
      }
    }
    // The sizes of the first frames are in the file long before the last frame is known.
    assertThat(Files.size(video())).isGreaterThan(4 * 10_000_000L);
  }

  /** Leaves a hole in the file for each write of the given size. */
  private record Holes(SeekableByteChannel file, int holeSize) implements SeekableByteChannel {
    @Override
    public int write(ByteBuffer bytes) throws IOException {
      if (bytes.remaining() != holeSize) {
        return file.write(bytes);
      }
      bytes.position(bytes.limit());
      file.position(file.position() + holeSize);
      return holeSize;
    }

    @Override
    public int read(ByteBuffer bytes) throws IOException {
      return file.read(bytes);
    }

    @Override
    public long position() throws IOException {
      return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
      return file.position(position);
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public SeekableByteChannel truncate(long size) throws IOException {
      return file.truncate(size);
    }

    @Override
    public boolean isOpen() {
      return file.isOpen();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
