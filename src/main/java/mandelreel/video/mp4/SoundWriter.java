package mandelreel.video.mp4;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static mandelreel.video.mp4.Mp4Header.leaf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mandelreel.video.ByteSource;
import mandelreel.video.FrameRate;
import mandelreel.video.sound.Sound;
import org.jcodec.containers.mp4.boxes.Box;
import org.jcodec.containers.mp4.boxes.ChunkOffsets64Box;
import org.jcodec.containers.mp4.boxes.SampleSizesBox;
import org.jcodec.containers.mp4.boxes.SampleToChunkBox;
import org.jcodec.containers.mp4.boxes.SampleToChunkBox.SampleToChunkEntry;
import org.jcodec.containers.mp4.boxes.TimeToSampleBox;
import org.jcodec.containers.mp4.boxes.TimeToSampleBox.TimeToSampleEntry;

/** An MP4's sound track. Before each chunk of frames go the packets that start during it. */
final class SoundWriter {
  private static final int ROLL = ByteBuffer.wrap("roll".getBytes(ISO_8859_1)).getInt();

  private final Sound sound;
  private final List<Chunk> chunks = new ArrayList<>();
  private final long[] offsets;
  private int written;

  /** The packets from {@code first} up to {@code end}, which go before a frame. */
  private record Chunk(int frame, int first, int end) {}

  SoundWriter(Sound sound, FrameRate rate, int frameCount, int framesPerChunk) {
    this.sound = sound;
    int packet = 0;
    for (int frame = 0; packet < sound.count(); frame += framesPerChunk) {
      int next = frame + framesPerChunk;
      double until = sound.start() + rate.secondsAt(next) * sound.format().ticksPerSecond();
      int first = packet;
      while (packet < sound.count() && (next >= frameCount || sound.time(packet) < until)) {
        packet++;
      }
      if (packet > first) {
        chunks.add(new Chunk(frame, first, packet));
      }
    }
    offsets = new long[chunks.size()];
  }

  /** Writes what goes before a frame, if anything, and returns the place after. */
  long writeBefore(int frame, long offset, Output out) throws IOException {
    if (written == chunks.size() || chunks.get(written).frame() != frame) {
      return offset;
    }
    Chunk chunk = chunks.get(written);
    offsets[written++] = offset;
    long end = offset;
    try (ByteSource source = ByteSource.open(sound.file())) {
      for (int packet = chunk.first(); packet < chunk.end(); packet++) {
        end = out.write(end, sound.packet(packet, source));
      }
    }
    return end;
  }

  /** Writes at a place, and returns the place after. */
  interface Output {
    long write(long position, ByteBuffer bytes) throws IOException;
  }

  /** The whole track box. Its length is the same before and after the data is written. */
  ByteBuffer track(Mp4Header header) {
    ByteBuffer entry = sound.format().box();
    List<Box> tables =
        List.of(
            leaf("stsd", ByteBuffer.allocate(8 + entry.remaining()).putLong(1).put(entry)),
            durations(),
            chunkLengths(),
            SampleSizesBox.createSampleSizesBox2(
                IntStream.range(0, sound.count()).map(sound::size).toArray()),
            ChunkOffsets64Box.createChunkOffsets64Box(offsets),
            // Without these two, Apple's players assume a delay of their own beside the edit list.
            leaf("sgpd", numbers(18, 1 << 24, ROLL, 2, 1).putShort((short) -1)),
            leaf("sbgp", numbers(20, 0, ROLL, 1, sound.count(), 1)));
    return header.soundTrack(sound, tables);
  }

  private Box durations() {
    List<TimeToSampleEntry> runs = new ArrayList<>();
    int first = 0;
    for (int packet = 1; packet <= sound.count(); packet++) {
      if (packet == sound.count() || sound.duration(packet) != sound.duration(first)) {
        runs.add(new TimeToSampleEntry(packet - first, sound.duration(first)));
        first = packet;
      }
    }
    return TimeToSampleBox.createTimeToSampleBox(runs.toArray(TimeToSampleEntry[]::new));
  }

  private Box chunkLengths() {
    List<SampleToChunkEntry> runs = new ArrayList<>();
    for (int i = 0; i < chunks.size(); i++) {
      int length = chunks.get(i).end() - chunks.get(i).first();
      if (i == 0 || runs.get(runs.size() - 1).getCount() != length) {
        runs.add(new SampleToChunkEntry(i + 1, length, 1));
      }
    }
    return SampleToChunkBox.createSampleToChunkBox(runs.toArray(SampleToChunkEntry[]::new));
  }

  private static ByteBuffer numbers(int capacity, int... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(capacity);
    IntStream.of(numbers).forEach(bytes::putInt);
    return bytes;
  }
}
