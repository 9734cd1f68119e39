package mandelreel.preset;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import mandelreel.BadInputException;
import mandelreel.number.Log2;
import mandelreel.preset.syntax.Decimal;
import mandelreel.preset.syntax.NumberScanner;
import mandelreel.preset.syntax.Type;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;
import mandelreel.video.FrameRate;

/** Turns the text of a number, word, time, size or frame rate into its value, or says why not. */
final class ValueParser {
  private static final List<Integer> NTSC_RATES = List.of(24, 30, 48, 60, 120, 240);
  private static final int MAX_FRACTION_TERM = 1_000_000;

  private final Type type;
  private final String typed;
  private final String word;

  ValueParser(Type type, String text) {
    this.type = type;
    typed = Typing.bare(text);
    word = typed.toLowerCase(Locale.ROOT).replace("centre", "center");
  }

  /** Whether the text is one of the type's words, such as {@code auto}. */
  boolean isWord() {
    return type.words().contains(word);
  }

  String word() {
    if (!isWord()) {
      throw wrong("is not known");
    }
    return word;
  }

  boolean flag() {
    return switch (word) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw wrong("is not known");
    };
  }

  BigDecimal coordinate() {
    Decimal number = decimal(typed);
    inRange(number.toDouble());
    return number.exact();
  }

  double log2Zoom() {
    BigDecimal zoom = decimal(typed).rounded();
    if (zoom.compareTo(new BigDecimal(type.min())) < 0
        || zoom.compareTo(new BigDecimal(type.max())) > 0) {
      throw wrong("is out of range");
    }
    return Log2.of(zoom);
  }

  double number() {
    return inRange(decimal(withoutUnit(typed, "\u00b0")).toDouble());
  }

  double whole() {
    return inRange(whole(typed));
  }

  private double whole(String text) {
    Decimal number = decimal(text);
    if (NumberScanner.couldGroupThousands(text, text.indexOf('.'))) {
      throw wrong("is ambiguous", "write it without the point");
    }
    if (!number.isWhole()) {
      throw wrong("is not whole");
    }
    return number.toDouble();
  }

  double seconds() {
    boolean negative =
        type.min().startsWith("-") && (word.startsWith("-") || word.startsWith("\u2212"));
    String[] parts =
        withoutUnit(word.substring(negative ? 1 : 0), "seconds", "sec", "s").split(":", 4);
    BigDecimal seconds = BigDecimal.ZERO;
    for (int i = 0; i < parts.length; i++) {
      Decimal part = decimal(parts[i]);
      double value = part.toDouble();
      boolean misplaced = (i > 0 && value >= 60) || (i < parts.length - 1 && !part.isWhole());
      if (parts.length > 3 || misplaced) {
        throw wrong("is not a time");
      }
      if (Typing.trim(parts[i]).startsWith("-") || value < 0 || Double.isInfinite(value)) {
        throw wrong("is out of range");
      }
      seconds = seconds.multiply(BigDecimal.valueOf(60)).add(BigDecimal.valueOf(value));
    }
    return inRange((negative ? seconds.negate() : seconds).doubleValue());
  }

  Size size() {
    return switch (Typing.withoutSpaces(word)) {
      case "720p" -> new Size(1280, 720);
      case "1080p" -> new Size(1920, 1080);
      case "1440p" -> new Size(2560, 1440);
      case "4k", "2160p" -> new Size(3840, 2160);
      case "8k", "4320p" -> new Size(7680, 4320);
      default -> {
        int times = Typing.indexOfAny("x\u00d7*", word, 0, word.length());
        if (times == word.length()) {
          throw wrong("is not a size");
        }
        yield new Size(side(word.substring(0, times)), side(word.substring(times + 1)));
      }
    };
  }

  private int side(String text) {
    return (int) inRange(whole(Typing.trim(text)));
  }

  FrameRate frameRate() {
    String rate = withoutUnit(word, "fps");
    int slash = rate.indexOf('/');
    if (slash >= 0) {
      double numerator = whole(Typing.trim(rate.substring(0, slash)));
      double denominator = whole(Typing.trim(rate.substring(slash + 1)));
      inRange(numerator / denominator);
      if (numerator < 1 || Math.max(numerator, denominator) > MAX_FRACTION_TERM) {
        throw wrong("is out of range", "write a fraction of numbers from 1 to 1,000,000");
      }
      return new FrameRate((int) numerator, (int) denominator);
    }
    Decimal number = decimal(rate);
    double perSecond = inRange(number.toDouble());
    for (int nominal : NTSC_RATES) {
      if (Math.abs(perSecond - nominal / 1.001) < 0.005) {
        return new FrameRate(1000 * nominal, 1001);
      }
    }
    if (number.exponent() < -3) {
      throw wrong("has too many decimals");
    }
    return new FrameRate((int) Math.round(1000 * perSecond), 1000);
  }

  double bitsPerSecond() {
    return metric(withoutUnit(word, "bits/s", "bit/s", "bps", "b/s", "bit"), true);
  }

  double bytes() {
    return metric(withoutUnit(word, "bytes", "b"), false);
  }

  /** A number with k, M, G or T after it. The type's range is in millions. */
  private double metric(String text, boolean bareIsMillions) {
    int prefix = text.isEmpty() ? -1 : "kmgt".indexOf(text.charAt(text.length() - 1));
    if (prefix < 0 && !(bareIsMillions && text.equals(word))) {
      throw wrong("needs a unit with k, M or G");
    }
    double number =
        decimal(Typing.trim(prefix < 0 ? text : text.substring(0, text.length() - 1))).toDouble();
    double value = Math.rint(number * StrictMath.pow(1000, prefix < 0 ? 2 : prefix + 1));
    inRange(value / 1e6);
    return value;
  }

  private static String withoutUnit(String text, String... units) {
    for (String unit : units) {
      if (text.endsWith(unit)) {
        return text.substring(0, text.length() - unit.length());
      }
    }
    return text;
  }

  private Decimal decimal(String text) {
    try {
      return Decimal.parse(text);
    } catch (BadInputException e) {
      if (String.valueOf(e.getMessage()).endsWith(NumberScanner.NOT_A_NUMBER)) {
        throw wrong("cannot be read");
      }
      throw e;
    }
  }

  private double inRange(double value) {
    if (!(value >= Double.parseDouble(type.min()) && value <= Double.parseDouble(type.max()))) {
      throw wrong("is out of range");
    }
    return value;
  }

  private BadInputException wrong(String cause) {
    return wrong(cause, "write " + type.description());
  }

  private BadInputException wrong(String cause, String remedy) {
    return new BadInputException(Wording.quoted(typed) + " " + cause + "; " + remedy);
  }
}
