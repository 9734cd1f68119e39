package mandelreel.formula;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mandelreel.BadInputException;

/** Reads steps with commas between them. Each is a name, a name with a power, or words. */
final class FormulaParser {
  private static final Pattern NAME = Pattern.compile("([a-z _-]+?) ?(?:\\^ ?(.*))?");
  private static final Pattern ANGLE = Pattern.compile("rot([+-]?\\d{1,6}(?:\\.\\d{1,40})?)");
  private static final Pattern FACTOR =
      Pattern.compile("times([+-]?\\d(?:\\.\\d{1,150})?)([+-]\\d(?:\\.\\d{1,150})?)i");
  private static final int MOST_WORDS = 16;
  private static final int LONGEST_STEP = 1000;
  private static final int LONGEST_QUOTE = 40;

  private FormulaParser() {}

  static Formula parse(String text) {
    String[] parts = text.split(",", -1);
    if (parts.length > Formula.MOST_STEPS) {
      throw new BadInputException(
          "has " + parts.length + " steps, but at most " + Formula.MOST_STEPS + " are allowed");
    }
    List<Step> steps = new ArrayList<>();
    for (String part : parts) {
      steps.add(step(part.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ")));
    }
    return new Formula(steps);
  }

  private static Step step(String text) {
    if (text.isEmpty()) {
      throw new BadInputException("has an empty step");
    }
    String[] words = (text.length() > LONGEST_STEP ? text : spelledOut(text)).split(" ", -1);
    if (words.length > MOST_WORDS) {
      throw new BadInputException("has a step of more than " + MOST_WORDS + " words");
    }
    List<Operation> operations = new ArrayList<>();
    for (String word : words) {
      operations.add(operation(word));
      if (new Step(operations).degree() > Step.HIGHEST_DEGREE) {
        throw new BadInputException(
            "has the step "
                + quoted(text)
                + ", whose powers multiply to more than "
                + Step.HIGHEST_DEGREE);
      }
    }
    Step step = new Step(List.copyOf(operations));
    if (step.degree() == 1) {
      throw new BadInputException(
          "has the step " + quoted(text) + " without a power, such as pow2");
    }
    return step;
  }

  /** The words for a name; any other text as it is. */
  private static String spelledOut(String text) {
    Matcher name = NAME.matcher(text);
    if (name.matches()) {
      String letters = letters(name.group(1)).replace("mandelbar", "tricorn");
      for (NamedStep named : NamedStep.values()) {
        if (letters(named.title()).equals(letters)) {
          return named.words(name.group(2) == null ? 2 : power(name.group(2)));
        }
      }
    }
    return text;
  }

  private static String letters(String name) {
    return name.replaceAll("[ _-]", "");
  }

  private static Operation operation(String word) {
    Matcher angle = ANGLE.matcher(word);
    if (angle.matches()) {
      return Operation.Rotation.of(new BigDecimal(angle.group(1)));
    }
    Matcher factor = FACTOR.matcher(word);
    if (factor.matches()) {
      Operation.Factor turn =
          Operation.Factor.of(new BigDecimal(factor.group(1)), new BigDecimal(factor.group(2)));
      if (!Operation.Factor.isTurn(turn.cosine(), turn.sine())) {
        throw new BadInputException(
            "has the factor " + quoted(word) + ", whose length is not within a millionth of 1");
      }
      return turn;
    }
    if (word.startsWith("pow")) {
      return new Operation.Power(power(word.substring("pow".length())));
    }
    return switch (word) {
      case "absx", "absy" -> new Operation.Fold(word.endsWith("y"));
      case "negx", "negy" -> new Operation.Mirror(word.endsWith("y"));
      default ->
          throw new BadInputException(
              "has the unknown word "
                  + quoted(word)
                  + "; a step is made of absx, absy, negx, negy, rotN and powN, or is one of "
                  + Stream.of(NamedStep.values())
                      .map(NamedStep::title)
                      .collect(Collectors.joining(", ")));
    };
  }

  private static int power(String digits) {
    int power = digits.matches("\\d{1,2}") ? Integer.parseInt(digits) : 0;
    if (power < 2 || power > Step.HIGHEST_DEGREE) {
      throw new BadInputException(
          "has the power "
              + quoted(digits)
              + ", but a power is a whole number from 2 to "
              + Step.HIGHEST_DEGREE);
    }
    return power;
  }

  private static String quoted(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "\"" + shown.replaceAll("\\p{C}", "?") + "\"";
  }
}
