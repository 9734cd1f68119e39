package mandelreel.escape.direct;

import mandelreel.number.Log2;
import mandelreel.number.Stretch;
import mandelreel.sample.Channel;

/**
 * Milnor's estimate of the way from the set to a point: the potential over its gradient, from a
 * large term z. With the Jacobian J, its length is |z|² ln|z| / |J^T z|.
 */
public final class DistanceEstimate {
  private static final double FARTHEST = 1e30;

  private DistanceEstimate() {}

  public static void write(Points points, int first, int end) {
    float[] distanceX = points.samples().channel(Channel.DISTANCE_X);
    float[] distanceY = points.samples().channel(Channel.DISTANCE_Y);
    Stretch stretch = points.stretch();
    for (int i = first; i < end; i++) {
      double zx = points.x[i];
      double zy = points.y[i];
      double dx = points.dx[i];
      double dy = points.dy[i];
      double ex = points.tangents() > 1 ? points.ex[i] : -dy;
      double ey = points.tangents() > 1 ? points.ey[i] : dx;
      double norm = zx * zx + zy * zy;
      double alongRe = zx * dx + zy * dy;
      double alongIm = zx * ex + zy * ey;
      // The distance is measured on the screen. Floats would be too coarse to stretch it
      // afterwards.
      double gradientX = stretch.x(alongRe, alongIm);
      double gradientY = stretch.y(alongRe, alongIm);
      double steepness = gradientX * gradientX + gradientY * gradientY;
      double scale = norm * SmoothCount.log2(norm) * (Log2.LN_2 / 2) / steepness;
      double x = gradientX * scale;
      double y = gradientY * scale;
      double size = Math.abs(x) + Math.abs(y);
      if (!Double.isFinite(size)) {
        // Either the derivative overflowed, next to the set, or it vanished, at a saddle.
        x = steepness < norm ? FARTHEST : 0;
        y = 0;
      } else if (size > FARTHEST) {
        x *= FARTHEST / size;
        y *= FARTHEST / size;
      }
      distanceX[i] = (float) x;
      distanceY[i] = (float) y;
    }
  }
}
