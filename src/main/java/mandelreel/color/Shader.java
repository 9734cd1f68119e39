package mandelreel.color;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mandelreel.expression.Curve;
import mandelreel.expression.Expression;
import mandelreel.expression.Variable;

/** A preset's shader at one moment. */
public final class Shader {
  private final Expression expression;
  private final double[] uniforms;
  private final Set<Variable> used;
  private final boolean repeats;

  /** The shader as it is where every variable of time is zero. */
  public Shader(Expression expression) {
    this.expression = expression;
    uniforms = new Curve(expression, (variable, seconds) -> 0, 0).values(0);
    used = Stream.of(Variable.values()).filter(expression::uses).collect(Collectors.toSet());
    repeats = expression.repeatsWithV();
  }

  private Shader(Shader other, double[] uniforms) {
    expression = other.expression;
    used = other.used;
    repeats = other.repeats;
    this.uniforms = uniforms;
  }

  /** The same shader at another moment, for which its {@link Curve} gives these values. */
  public Shader at(double[] values) {
    return new Shader(this, values);
  }

  public Expression expression() {
    return expression;
  }

  /** The value of an instruction that is the same for all points. */
  public double uniform(int instruction) {
    return uniforms[instruction];
  }

  public boolean uses(Variable variable) {
    return used.contains(variable);
  }

  /** See {@link Expression#repeatsWithV}. */
  public boolean repeatsWithV() {
    return repeats;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Shader that
        && expression.text().equals(that.expression.text())
        && Arrays.equals(uniforms, that.uniforms);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(uniforms);
  }

  /** All that defines it, for fingerprints. */
  @Override
  public String toString() {
    return expression.text() + Arrays.toString(uniforms);
  }
}
