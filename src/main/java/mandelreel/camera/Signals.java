package mandelreel.camera;

import java.util.function.DoubleUnaryOperator;
import mandelreel.expression.Curve;
import mandelreel.expression.Expression;
import mandelreel.expression.Variable;
import mandelreel.music.Level;
import mandelreel.music.Score;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import org.jspecify.annotations.Nullable;

/** The variables of a preset's expressions, at every time. Safe for any number of threads. */
public final class Signals implements Curve.Inputs {
  private final Settings settings;
  private final Score score;
  private final DoubleUnaryOperator depth;
  private final double lastFrame;

  /** The time of the last frame, or in a loop that of the next round's first. */
  private final double end;

  Signals(Preset preset, int frames, DoubleUnaryOperator depth) {
    settings = preset.settings();
    score = preset.score();
    this.depth = depth;
    lastFrame = settings.fps().secondsAt(frames - 1);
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
    // The sound plays forwards, even if the path does not.
    double heard = settings.reverse() ? lastFrame - seconds : seconds;
    return switch (variable) {
      case T -> seconds;
      case PROGRESS -> seconds / end;
      case DEPTH -> depth.applyAsDouble(seconds);
      case LOUD -> score.level(Level.LOUD, heard);
      case BASS -> score.level(Level.BASS, heard);
      case MID -> score.level(Level.MID, heard);
      case TREBLE -> score.level(Level.TREBLE, heard);
      case BEATS -> score.beats(heard);
      case BEAT -> score.pulse(heard);
      default ->
          throw new IllegalArgumentException(variable + " does not depend on the time alone");
    };
  }
}
