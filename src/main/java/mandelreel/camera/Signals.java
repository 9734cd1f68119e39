package mandelreel.camera;

import java.util.function.DoubleUnaryOperator;
import mandelreel.expression.Curve;
import mandelreel.expression.Expression;
import mandelreel.expression.Variable;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import org.jspecify.annotations.Nullable;

/** The variables of a preset's expressions, at every time. Safe for any number of threads. */
public final class Signals implements Curve.Inputs {
  private final Settings settings;
  private final DoubleUnaryOperator depth;

  /** The time of the last frame, or in a loop that of the next round's first. */
  private final double end;

  Signals(Preset preset, int frames, DoubleUnaryOperator depth) {
    settings = preset.settings();
    this.depth = depth;
    end = settings.fps().secondsAt(Math.max(1, settings.loop() ? frames : frames - 1));
  }

  double end() {
    return end;
  }

  /** The curve of a key that takes an expression; null if the preset gives it none. */
  public @Nullable Curve curve(Key key) {
    Expression expression = settings.expressions().get(key);
    return expression == null ? null : new Curve(expression, this, end);
  }

  @Override
  public double value(Variable variable, double seconds) {
    return switch (variable) {
      case T -> seconds;
      case PROGRESS -> seconds / end;
      case DEPTH -> depth.applyAsDouble(seconds);
    };
  }
}
