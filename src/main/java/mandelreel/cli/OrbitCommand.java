package mandelreel.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import mandelreel.BadInputException;
import mandelreel.formula.Formula;
import mandelreel.formula.Terms;
import mandelreel.number.BigComplex;
import mandelreel.number.Figures;
import mandelreel.preset.syntax.Decimal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "orbit",
    description = "Prints the terms c, c^2 + c, ... of one point, and its count.",
    footer = {"  mandelreel orbit 1 1", "  mandelreel orbit -0.75 0.1 --terms 50"})
final class OrbitCommand implements Runnable {
  private static final int MOST_TERMS = 1_000_000;

  /** From here on a double has no two decimals, so a number is shown with an exponent. */
  private static final double LARGEST_PLAIN = 1e15;

  @Spec private CommandSpec command = CommandSpec.create();

  @Parameters(index = "0", paramLabel = "RE", description = "The real part.")
  private String re = "";

  @Parameters(index = "1", paramLabel = "IM", description = "The imaginary part.")
  private String im = "";

  @Option(names = "--terms", paramLabel = "N", description = "How many terms; 20 by default.")
  private int count = 20;

  @Option(
      names = "--formula",
      paramLabel = "STEPS",
      description = "What is iterated, as in a preset; mandelbrot by default.")
  private String formula = "mandelbrot";

  @Override
  public void run() {
    if (count < 1 || count > MOST_TERMS) {
      throw new BadInputException(
          "--terms: " + count + " is out of range; give 1 to " + MOST_TERMS);
    }
    Terms terms = Terms.of(formula(), new BigComplex(number(re, "RE"), number(im, "IM")), count);
    PrintWriter out = command.commandLine().getOut();
    out.print("S(c) = ");
    for (Terms.Term term : terms.values()) {
      out.print("(" + shown(term.re()) + ", " + shown(term.im()) + ", ");
      out.print(shown(term.magnitude()) + "), ");
    }
    out.println("...");
    out.println(terms.count() < 0 ? "bounded so far" : "count = " + terms.count());
  }

  private Formula formula() {
    try {
      return Formula.parse(formula);
    } catch (BadInputException e) {
      throw new BadInputException("--formula " + e.getMessage());
    }
  }

  private static BigDecimal number(String text, String name) {
    try {
      return Decimal.parse(text).exact();
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage());
    }
  }

  private static String shown(double value) {
    return Math.abs(value) < LARGEST_PLAIN
        ? Figures.trimmed(value, 2)
        : Figures.significant(BigDecimal.valueOf(value), 3);
  }
}
