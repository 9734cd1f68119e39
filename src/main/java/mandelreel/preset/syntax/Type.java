package mandelreel.preset.syntax;

import java.util.List;

/**
 * The values that a key takes.
 *
 * @param min the least number, as messages show it
 * @param words the words that it takes; for a number, the words that may stand in its place
 */
public record Type(Kind kind, String min, String max, List<String> words) {
  public enum Kind {
    COORDINATE,
    ZOOM,
    NUMBER,
    WHOLE,
    TIME,
    SIZE,
    FRAME_RATE,
    BIT_RATE,
    BYTES,
    WORD,
    FLAG,
    FORMULA,
    EXPRESSION,
    PALETTE,
    COLOR,
    FILE,
    TEXT
  }

  static Type coordinate() {
    return range(Kind.COORDINATE, "-1000", "1000");
  }

  static Type zoom() {
    return range(Kind.ZOOM, "1e-6", "1e" + Decimal.MAX_EXPONENT);
  }

  static Type number(String min, String max) {
    return range(Kind.NUMBER, min, max);
  }

  static Type whole(String min, String max) {
    return range(Kind.WHOLE, min, max);
  }

  public static Type time(String min) {
    return range(Kind.TIME, min, "1e9");
  }

  static Type size() {
    return range(Kind.SIZE, "1", "16384");
  }

  static Type frameRate() {
    return range(Kind.FRAME_RATE, "0.01", "1000");
  }

  /** The range is in Mbit/s. */
  static Type bitRate() {
    return range(Kind.BIT_RATE, "0.001", "10000");
  }

  /** The range is in MB. */
  static Type bytes() {
    return range(Kind.BYTES, "0.001", "1e9");
  }

  static Type words(String... words) {
    return new Type(Kind.WORD, "", "", List.of(words));
  }

  static Type flag() {
    return range(Kind.FLAG, "", "");
  }

  static Type formula() {
    return range(Kind.FORMULA, "", "");
  }

  static Type expression() {
    return range(Kind.EXPRESSION, "", "").or("none");
  }

  static Type palette() {
    return range(Kind.PALETTE, "", "");
  }

  static Type color() {
    return range(Kind.COLOR, "", "");
  }

  static Type file() {
    return range(Kind.FILE, "", "");
  }

  static Type text() {
    return range(Kind.TEXT, "", "");
  }

  private static Type range(Kind kind, String min, String max) {
    return new Type(kind, min, max, List.of());
  }

  Type or(String... others) {
    return new Type(kind, min, max, List.of(others));
  }

  public String description() {
    String range = "from " + min + " to " + max;
    String orWord = words.isEmpty() ? "" : ", or " + String.join(" or ", words);
    return switch (kind) {
      case COORDINATE, ZOOM, NUMBER -> "a number " + range + orWord;
      case WHOLE -> "a whole number " + range + orWord;
      case TIME -> "seconds " + range + ", written as 12.5, 12.5s or 1:30" + orWord;
      case SIZE -> "WxH up to " + max + "x" + max + ", 720p, 1080p, 1440p, 4k or 8k";
      case FRAME_RATE -> "a number " + range + " with up to three decimals, or a fraction";
      case BIT_RATE -> "Mbit/s " + range + ", written as 12, 12M, 800k or 12 Mbit/s" + orWord;
      case BYTES -> "a size such as 800kB, 10MB or 1.5GB, in powers of ten" + orWord;
      case WORD -> Wording.either(words);
      case FLAG -> "true or false";
      case FORMULA -> "steps with commas between them, such as burning-ship, mandelbrot^3";
      case EXPRESSION -> "an expression such as 0.1 * t" + orWord;
      case PALETTE -> "a palette's name, a list of colours or a palette file";
      case COLOR -> "a colour such as #001030 or navy";
      case FILE -> "a file's name" + orWord;
      case TEXT -> "any text";
    };
  }
}
