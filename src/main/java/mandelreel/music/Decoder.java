package mandelreel.music;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import mandelreel.video.ByteSource;
import mandelreel.video.ffmpeg.AudioMuxer;
import mandelreel.video.sound.Sound;
import org.jcodec.codecs.mpa.Mp3Decoder;

/**
 * Decodes a sound file. The JDK reads WAV and AIFF, and JCodec the usual kinds of MP3, so those
 * need nothing installed and sound the same on every machine. ffmpeg reads the rest. That includes
 * AAC, since JCodec silences every frame in which an encoder has replaced a band by noise.
 */
final class Decoder {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final int FFMPEG_RATE = 22050;

  private static final int MAGIC_BYTES = 4;

  private Decoder() {}

  /**
   * Decodes all of a file.
   *
   * @throws BadInputException with a cause that can follow the file's name
   */
  static void decode(Path file, Pcm out) throws IOException {
    if (!uncompressed(file, out) && !mp3(file, out)) {
      AudioMuxer.decode(
          file,
          FFMPEG_RATE,
          samples -> {
            try (InputStream in = Files.newInputStream(samples)) {
              out.begin(FFMPEG_RATE);
              read(in, 1, out);
            }
          });
    }
  }

  static boolean uncompressed(Path file, Pcm out) throws IOException {
    try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file))) {
      bytes.mark(MAGIC_BYTES);
      String magic = new String(bytes.readNBytes(MAGIC_BYTES), StandardCharsets.ISO_8859_1);
      bytes.reset();
      // The JDK would also play a MIDI file, on a synthesizer of its own.
      if (!magic.equals("RIFF") && !magic.equals("FORM")) {
        return false;
      }
      AudioInputStream own = AudioSystem.getAudioInputStream(bytes);
      AudioFormat format = own.getFormat();
      if (!(format.getSampleRate() >= 1000 && format.getSampleRate() <= 1e6)
          || format.getChannels() > 64) {
        return false;
      }
      AudioFormat plain =
          new AudioFormat(format.getSampleRate(), Short.SIZE, format.getChannels(), true, false);
      out.begin(format.getSampleRate());
      read(AudioSystem.getAudioInputStream(plain, own), format.getChannels(), out);
      return true;
    } catch (UnsupportedAudioFileException | IllegalArgumentException | EOFException other) {
      return false;
    }
  }

  private static void read(InputStream in, int channels, Pcm out) throws IOException {
    byte[] bytes = new byte[CHUNK_BYTES / channels / Short.BYTES * channels * Short.BYTES];
    for (int count; (count = in.readNBytes(bytes, 0, bytes.length)) > 0; ) {
      mix(ByteBuffer.wrap(bytes, 0, count).order(ByteOrder.LITTLE_ENDIAN), channels, out);
    }
  }

  private static void mix(ByteBuffer samples, int channels, Pcm out) {
    double scale = 1.0 / (channels << 15);
    for (int left = samples.remaining() / (channels * Short.BYTES); left > 0; left--) {
      int sum = 0;
      for (int channel = 0; channel < channels; channel++) {
        sum += samples.getShort();
      }
      out.add(sum * scale);
    }
  }

  private static boolean mp3(Path file, Pcm all) throws IOException {
    try (ByteSource source = ByteSource.open(file)) {
      Sound sound = Sound.read(file);
      if (!sound.format().isMp3()) {
        return false;
      }
      Pcm out = new Trimmed(sound, all);
      Mp3Decoder decoder = new Mp3Decoder();
      ByteBuffer samples = ByteBuffer.allocate(CHUNK_BYTES);
      out.begin(sound.format().ticksPerSecond());
      for (int i = 0; i < sound.count(); i++) {
        ByteBuffer packet = withChecksumLast(sound.packet(i, source));
        int channels = decoder.getCodecMeta(packet).getFormat().getChannels();
        mix(decoder.decodeFrame(packet, samples.clear()).getData(), channels, out);
      }
      return true;
    } catch (RuntimeException beyondJcodec) {
      return false;
    }
  }

  /** JCodec looks for a frame's checksum at its end, and not after its header of four bytes. */
  private static ByteBuffer withChecksumLast(ByteBuffer frame) {
    if ((frame.get(1) & 1) == 0) {
      byte[] rest = new byte[frame.limit() - 6];
      frame.get(6, rest).put(4, rest);
    }
    return frame;
  }

  /** Leaves out the samples with which an encoder pads both ends. */
  private static final class Trimmed implements Pcm {
    private final Sound sound;
    private final Pcm out;
    private long next;
    private long first;
    private long end;

    Trimmed(Sound sound, Pcm out) {
      this.sound = sound;
      this.out = out;
    }

    @Override
    public void begin(double rate) {
      first = Math.round(sound.start() * rate / sound.format().ticksPerSecond());
      end = Math.round(sound.end() * rate / sound.format().ticksPerSecond());
      out.begin(rate);
    }

    @Override
    public void add(double sample) {
      if (next >= first && next < end) {
        out.add(sample);
      }
      next++;
    }
  }
}
