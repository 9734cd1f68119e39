package mandelreel.escape.step;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import mandelreel.formula.Operation;
import mandelreel.formula.Step;
import mandelreel.kernel.Recipe;
import mandelreel.kernel.Value;
import mandelreel.sample.StripeAverage;

/**
 * A term of an orbit with its {@link Extras}, as expressions in a kernel. Its methods are the one
 * description of how formulas are iterated in doubles.
 *
 * <p>At depth, z is an offset from a reference value Z, and an operation f takes it to f(Z + z) -
 * f(Z) without cancellation. With Z = {@link Complex#ZERO} that is plain iteration.
 *
 * @param tangents the derivatives of z by the real and the imaginary part of the point's position
 * @param stripe the average of the terms before this one; meaningless if the extras have none
 */
public record Term(Extras extras, Complex z, List<Complex> tangents, Value stripe) {
  /** The term in the input's {@link Lanes}. */
  public static Term input(Recipe recipe, Extras extras) {
    return of(extras, recipe::input);
  }

  /** A term that begins as that, and goes from round to round. */
  public static Term carried(Recipe recipe, Extras extras) {
    return of(extras, row -> recipe.carried(recipe.input(row)));
  }

  private static Term of(Extras extras, IntFunction<Value> rows) {
    List<Complex> parts = new ArrayList<>();
    for (int i = 0; i <= extras.tangents(); i++) {
      parts.add(new Complex(rows.apply(2 * i), rows.apply(2 * i + 1)));
    }
    Value stripe = extras.stripes() ? rows.apply(Lanes.STRIPE) : Value.ZERO;
    return new Term(extras, parts.get(0), parts.subList(1, parts.size()), stripe);
  }

  /** The parts that are in use, by their rows of {@link Lanes}. */
  public Map<Integer, Value> parts() {
    Map<Integer, Value> parts = new LinkedHashMap<>();
    for (int i = 0; i <= tangents.size(); i++) {
      Complex part = i == 0 ? z : tangents.get(i - 1);
      parts.put(2 * i, part.x());
      parts.put(2 * i + 1, part.y());
    }
    if (extras.stripes()) {
      parts.put(Lanes.STRIPE, stripe);
    }
    return parts;
  }

  public void store(Recipe recipe) {
    parts().forEach(recipe::store);
  }

  /** Has this carried term become another in each round, and stores what the last one leaves. */
  public void iterate(Recipe recipe, Term next) {
    Map<Integer, Value> later = next.parts();
    parts().forEach((row, part) -> recipe.carry(part, later.getOrDefault(row, part)));
    store(recipe);
  }

  /** This term where a condition holds, and elsewhere another. */
  public Term where(Value.Condition condition, Term other) {
    Map<Integer, Value> own = parts();
    Map<Integer, Value> others = other.parts();
    return of(
        extras,
        row ->
            condition.select(
                Objects.requireNonNull(own.get(row)), Objects.requireNonNull(others.get(row))));
  }

  /**
   * The next term.
   *
   * @param references supplies Z for each operation in turn
   * @param drift how far c moves for each unit that the point moves
   */
  public Term step(Step step, Supplier<Complex> references, Complex c, Value drift) {
    Term term = this;
    List<Operation> operations = step.operations();
    for (int i = 0; i < operations.size(); i++) {
      Complex reference = references.get();
      if (i == 0 && extras.stripes()) {
        term = term.striped(z.plus(reference));
      }
      if (i == operations.size() - 1 && operations.get(i) instanceof Operation.Power power) {
        // Adding c to a product costs nothing.
        return term.power(power.exponent(), reference, Value.ONE, c, drift);
      }
      term = term.apply(operations.get(i), reference, Value.ONE);
    }
    Term last = term;
    return last.with(last.z.plus(c), i -> last.tangents.get(i).plus(along(i, drift)));
  }

  /**
   * Applies one operation. For a power p, Z is in a unit in which z has the given scale, and the
   * result has p - 1 more factors of that unit than z. For a fold, Z is in z's unit.
   */
  public Term apply(Operation operation, Complex reference, Value scale) {
    if (operation instanceof Operation.Power power) {
      return power(power.exponent(), reference, scale, Complex.ZERO, Value.ZERO);
    }
    if (operation instanceof Operation.Fold fold) {
      return fold(fold.imaginary(), reference.part(fold.imaginary()));
    }
    if (operation instanceof Operation.Mirror mirror) {
      return linear(w -> w.with(mirror.imaginary(), w.part(mirror.imaginary()).negated()));
    }
    Operation.Turn turn = (Operation.Turn) operation;
    return linear(new Complex(Value.of(turn.cosine()), Value.of(turn.sine()))::times);
  }

  /** Another z, and for each index another tangent. */
  public Term with(Complex otherZ, IntFunction<Complex> tangent) {
    List<Complex> others = new ArrayList<>();
    for (int i = 0; i < tangents.size(); i++) {
      others.add(tangent.apply(i));
    }
    return new Term(extras, otherZ, others, stripe);
  }

  private Term linear(UnaryOperator<Complex> map) {
    return with(map.apply(z), i -> map.apply(tangents.get(i)));
  }

  private static Complex along(int tangent, Value length) {
    return Complex.ZERO.with(tangent == 1, length);
  }

  private Term fold(boolean imaginary, Value reference) {
    Value part = z.part(imaginary);
    Value folded = part.abs();
    if (reference != Value.ZERO) {
      // On the reference's side of the fold the offset only takes its sign. Beyond, it is
      // reflected.
      Value sign = reference.sign();
      Value same = part.times(sign);
      Value beyond = part.fma(sign.negated(), reference.abs().negated());
      folded = same.plus(beyond.plus(beyond.abs()));
    }
    Value side = part.plus(reference).sign();
    return with(
        z.with(imaginary, folded),
        i -> tangents.get(i).with(imaginary, tangents.get(i).part(imaginary).times(side)));
  }

  private Term power(int p, Complex reference, Value scale, Complex c, Value drift) {
    Complex whole = z.fma(scale, reference);
    Complex lower = whole.power(p - 1);
    Complex raised;
    Complex slope = p == 2 ? whole.twice() : lower.times(Value.of(p));
    if (reference.x() == Value.ZERO) {
      raised = p % 2 == 0 ? z.power(p / 2).squarePlus(c) : lower.fma(z, c);
    } else if (p == 2) {
      Complex factor = z.fma(scale, reference.twice());
      raised = factor.fma(z, c);
      slope = z.fma(scale, factor);
    } else {
      // With W = Z + z, W^p - Z^p is z times the sum of W^k Z^(p-1-k), which Horner's rule gives.
      Complex factor = whole.plus(reference);
      Complex referencePower = reference;
      for (int k = 2; k < p; k++) {
        referencePower = referencePower.times(reference);
        factor = factor.fma(whole, referencePower);
      }
      raised = factor.fma(z, c);
    }
    Complex derivative = slope;
    return with(raised, i -> derivative.fma(tangents.get(i), along(i, drift)));
  }

  /**
   * Takes a whole term, which may be scaled, into the average, as {@link StripeAverage#next} does.
   */
  public Term striped(Complex whole) {
    Value x = whole.x();
    Value y = whole.y();
    Value norm = x.fma(x, y.fma(y, Value.of(StripeAverage.TINY)));
    Value half = Value.of(StripeAverage.HALF_WEIGHT);
    int density = extras.stripeDensity();
    Value added;
    if (density == StripeAverage.USUAL_DENSITY) {
      Value h = x.times(y).over(norm);
      added = h.fma(h.times(h).fma(half.times(-32), half.times(6)), half);
    } else {
      // The sine is the imaginary part of a power of the term's direction.
      Complex direction =
          density % 2 == 0
              ? whole.squarePlus(Complex.ZERO).times(Value.ONE.over(norm))
              : whole.times(Value.ONE.over(norm.sqrt()));
      added = direction.power(density % 2 == 0 ? density / 2 : density).y().fma(half, half);
    }
    return new Term(extras, z, tangents, stripe.fma(Value.of(StripeAverage.KEPT), added));
  }
}
