package mandelreel.importer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import mandelreel.formula.Formula;
import mandelreel.formula.Operation;
import mandelreel.preset.palette.Field;

/** Reads the formulas of Kalles Fraktaler: a numbered type, or a hybrid. */
final class KallesFormula {
  private static final int MAX_HYBRID_PARTS = 100;
  private static final int MANDELBAR = 4;

  /**
   * The types in the order of their numbers, each with its step, in which N is the file's power.
   * Those without one multiply differently folded copies of z, or add several powers.
   */
  private static final List<String> TYPES =
      """
      Mandelbrot: powN
      Burning Ship: absx absy powN
      Buffalo: powN absx absy
      Celtic: powN absx
      Mandelbar: negy powN
      Mandelbar Celtic: negy pow2 absx
      Perpendicular Mandelbrot: absx negy pow2
      Perpendicular Burning Ship: absy negy pow2
      Perpendicular Celtic: absx negy pow2 absx
      Perpendicular Buffalo: absy negy pow2 absx
      Cubic Quasi Burning Ship: absx pow3 absy negy
      Cubic Partial BS Real: absx pow3
      Cubic Partial BS Imag: absy pow3
      Cubic Flying Squirrel: pow3 absy
      Cubic Quasi Perpendicular:
      4th Burning Ship Partial Imag: absy pow4
      4th Burning Ship Partial Real: absx pow4
      4th Burning Ship Partial Real Mbar: absx negy pow4
      4th Celtic Burning Ship Partial Imag: absy pow4 absx
      4th Celtic Burning Ship Partial Real: absx pow4 absx
      4th Celtic Burning Ship Partial Real Mbar: absx negy pow4 absx
      4th Buffalo Partial Imag: pow4 absy
      4th Celtic Mbar: negy pow4 absx
      4th False Quasi Perpendicular:
      4th False Quasi Heart:
      4th Celtic False Quasi Perpendicular:
      4th Celtic False Quasi Heart:
      5th Burning Ship Partial: absx pow5
      5th Burning Ship Partial Mbar: absx negy pow5
      5th Celtic Mbar: negy pow5 absx
      5th Quasi Burning Ship: absx pow5 absy negy
      5th Quasi Perpendicular:
      5th Quasi Heart:
      SimonBrot 4th:
      """
          .lines()
          .toList();

  private KallesFormula() {}

  static Formula ofType(Field type, Field power) {
    int number = (int) type.whole(0, Integer.MAX_VALUE);
    String[] row =
        (number < TYPES.size() ? TYPES.get(number) : laterName(number) + ":").split(":", -1);
    String name = row[0] + " (FractalType " + number + ")";
    if (row[1].isEmpty()) {
      throw Steps.refusal(type.place(), name);
    }
    String step = row[1].replace("N", Long.toString(power.whole(0, Integer.MAX_VALUE)));
    // Its code for the cubic Mandelbar negates the other part than its manual says.
    return Steps.formula(
        power.place(),
        name,
        List.of(number == MANDELBAR ? step.replace("negy pow3", "negx pow3") : step));
  }

  private static String laterName(int number) {
    if (number >= 42 && number <= 50) {
      return "one of TheRedshiftRider's";
    }
    if (number >= 54 && number <= 68) {
      return "a Mothbrot";
    }
    return switch (number) {
      case 40, 51 -> "a SimonBrot";
      case 41 -> "HPDZ Buffalo";
      default -> "a built-in one";
    };
  }

  /**
   * The form is start/repeats|line|line/repeats|line, and a line is term;term;operation. The lines
   * of a stanza are composed before c is added. After the last stanza comes the one at the start.
   */
  static Formula ofHybrid(Field hybrid) {
    List<String> steps = new ArrayList<>();
    long loopStart = 0;
    for (Field stanza : hybrid.split('/', MAX_HYBRID_PARTS)) {
      StringBuilder words = new StringBuilder();
      boolean hasLines = stanza.value().contains(",");
      long number = hasLines ? 1 : 0;
      for (Field line : stanza.split('|', MAX_HYBRID_PARTS)) {
        if (line.value().contains(",")) {
          words.append(words(line));
        } else if (!line.value().isEmpty()) {
          number = line.whole(0, Integer.MAX_VALUE);
        }
      }
      if (hasLines) {
        int repeats = (int) Math.max(1, Math.min(number, Formula.MOST_STEPS + 1));
        steps.addAll(Collections.nCopies(repeats, words.toString()));
      } else if (steps.isEmpty()) {
        loopStart = number;
      }
    }
    if (steps.isEmpty()) {
      throw hybrid.place().error("the formula is a hybrid that the file does not describe");
    }
    if (loopStart > 0 && steps.stream().distinct().count() > 1) {
      throw Steps.refusal(hybrid.place(), "a hybrid whose first stanzas do not repeat");
    }
    return Steps.formula(hybrid.place(), "a hybrid", steps);
  }

  private static String words(Field line) {
    Field[] parts = line.split(';', 3);
    if (parts.length < 3) {
      throw line.problem("needs two terms and an operation in each line");
    }
    double[] first = term(parts[0]);
    double[] second = term(parts[1]);
    boolean addsNothing = second[5] == 0 && second[6] == 0 && parts[2].whole(0, 3) <= 1;
    if (!Operation.Factor.isTurn(first[5], first[6]) || !addsNothing) {
      throw Steps.refusal(line.place(), "a hybrid with a factor or a second term");
    }
    return Steps.words(first[0] != 0, first[1] != 0, first[2] != 0, first[3] != 0, (long) first[4])
        + Steps.turn(first[5], first[6]);
  }

  /** Four flags, the power, and the real and imaginary parts of a factor. */
  private static double[] term(Field term) {
    double[] numbers = new double[7];
    Field[] parts = term.split(',', numbers.length);
    for (int i = 0; i < parts.length; i++) {
      numbers[i] = parts[i].number();
    }
    return numbers;
  }
}
