package mandelreel.export.container;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import mandelreel.export.file.RendererVersion;
import mandelreel.video.FrameRate;
import mandelreel.video.Quality;
import mandelreel.video.h264.SegmentBudget;
import org.jspecify.annotations.Nullable;

/** 128 bits of a digest of all that decides a segment's bytes. */
public record Fingerprint(long high, long low) {
  /** Joins the digest of the frames' pixels with the encoding and the version of the code. */
  public static Fingerprint of(
      byte[] pixels,
      byte[] codec,
      FrameRate rate,
      Quality quality,
      @Nullable SegmentBudget budget) {
    MessageDigest sha;
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
    sha.update(pixels);
    sha.update(codec);
    ByteBuffer numbers = ByteBuffer.allocate(16).putLong(RendererVersion.CURRENT);
    sha.update(numbers.putInt(rate.numerator()).putInt(rate.denominator()).array());
    if (budget != null) {
      ByteBuffer caps = ByteBuffer.allocate(1 + Double.BYTES * (2 + budget.frames()));
      caps.put((byte) (budget.spendAll() ? 1 : 0))
          .putDouble(budget.bitsPerSecond())
          .putDouble(budget.bytes());
      budget.weights().forEach(caps::putDouble);
      sha.update(caps.array());
    }
    ByteBuffer digest = ByteBuffer.wrap(sha.digest(quality.name().getBytes(US_ASCII)));
    return new Fingerprint(digest.getLong(), digest.getLong());
  }
}
