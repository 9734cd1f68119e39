package mandelreel.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import mandelreel.number.BigComplex;
import mandelreel.number.FixedComplex;
import org.jspecify.annotations.Nullable;

/**
 * The first terms of an orbit, such as c, c² + c, ..., worked out with all of c's digits and then
 * rounded for show.
 *
 * @param values as many as were asked for, or as a double can hold
 * @param count the index of the first term whose magnitude exceeds 2, or -1 if none does
 */
public record Terms(List<Term> values, int count) {
  private static final int SPARE_DIGITS = 40;
  private static final BigDecimal FOUR = BigDecimal.valueOf(4);

  /** One term. */
  public record Term(double re, double im) {
    public double magnitude() {
      return StrictMath.hypot(re, im);
    }
  }

  public static Terms of(Formula formula, BigComplex c, int wanted) {
    return of(formula, c, null, wanted);
  }

  /** With a Julia set's constant, the orbit starts at the point and adds that. */
  public static Terms of(
      Formula formula, BigComplex point, @Nullable BigComplex julia, int wanted) {
    BigComplex c = julia == null ? point : julia;
    MathContext digits =
        new MathContext(Math.max(point.re().precision(), point.im().precision()) + SPARE_DIGITS);
    List<Term> values = new ArrayList<>();
    BigSteps steps = new BigSteps();
    FixedComplex constant = FixedComplex.of(c, 4 * digits.getPrecision());
    int count = -1;
    BigDecimal re = point.re();
    BigDecimal im = point.im();
    while (values.size() < wanted) {
      Term term = new Term(rounded(re), rounded(im));
      BigDecimal re2 = re.multiply(re, digits);
      BigDecimal im2 = im.multiply(im, digits);
      if (count < 0 && re2.add(im2, digits).compareTo(FOUR) > 0) {
        count = values.size();
      }
      if (!Double.isFinite(term.magnitude())) {
        break;
      }
      values.add(term);
      if (formula.isMandelbrot()) {
        im = re.add(re).multiply(im, digits).add(c.im(), digits);
        re = re2.subtract(im2, digits).add(c.re(), digits);
      } else {
        Step step = formula.steps().get(formula.phase(values.size() - 1L, julia != null));
        FixedComplex z = FixedComplex.of(new BigComplex(re, im), constant.bits());
        BigComplex next = steps.apply(step, z, constant).toDecimal(digits.getPrecision());
        re = next.re();
        im = next.im();
      }
    }
    return new Terms(values, count);
  }

  private static double rounded(BigDecimal value) {
    return value.round(MathContext.DECIMAL128).doubleValue();
  }
}
