package mandelreel.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import mandelreel.image.PngText;
import mandelreel.preset.syntax.TextFile;

/** Finds the texts in which other programs store their settings inside a PNG or JPEG file. */
final class PictureComments {
  private static final int JPEG_START = 0xffd8;
  private static final int JPEG_COMMENT = 0xfffe;
  private static final int JPEG_START_OF_SCAN = 0xffda;

  private PictureComments() {}

  /**
   * The texts that come before any damage in the file. The format is told by the content, which
   * need not be a picture at all.
   */
  static List<String> read(InputStream picture) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(picture));
    in.mark(2);
    if ((in.read() << 8 | in.read()) == JPEG_START) {
      return List.of(jpegComment(in));
    }
    in.reset();
    return PngText.read(in, "Comment", "Metadata").texts().stream().map(PngText::text).toList();
  }

  /** A comment segment holds less than 64 KB, so a longer text is the segments joined. */
  private static String jpegComment(DataInputStream in) throws IOException {
    StringBuilder comment = new StringBuilder();
    try {
      while (comment.length() <= TextFile.MAX_BYTES) {
        int marker = in.readUnsignedShort();
        int length = in.readUnsignedShort() - 2;
        if (marker >> 8 != 0xff || marker == JPEG_START_OF_SCAN || length < 0) {
          return comment.toString();
        }
        byte[] segment = new byte[length];
        in.readFully(segment);
        if (marker == JPEG_COMMENT) {
          comment.append(new String(segment, ISO_8859_1).replace("\0", ""));
        }
      }
      return "";
    } catch (EOFException cutShort) {
      // A text that is cut short could lose digits, and so name another place.
      return "";
    }
  }
}
