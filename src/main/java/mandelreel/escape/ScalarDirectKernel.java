package mandelreel.escape;

/** The plain twin of {@link VectorDirectKernel}. */
final class ScalarDirectKernel implements DirectKernel {
  @Override
  public void leap(Lanes lanes, double[] x, double[] y, double[] toX, double[] toY, int steps) {
    double[] cx = lanes.cx;
    double[] cy = lanes.cy;
    for (int i = 0; i < lanes.size; i += 2) {
      double x0 = x[i];
      double y0 = y[i];
      double x1 = x[i + 1];
      double y1 = y[i + 1];
      for (int step = 0; step < steps; step++) {
        double xy0 = (x0 + x0) * y0;
        double xy1 = (x1 + x1) * y1;
        x0 = x0 * x0 - y0 * y0 + cx[i];
        x1 = x1 * x1 - y1 * y1 + cx[i + 1];
        y0 = xy0 + cy[i];
        y1 = xy1 + cy[i + 1];
      }
      toX[i] = x0;
      toY[i] = y0;
      toX[i + 1] = x1;
      toY[i + 1] = y1;
    }
  }

  @Override
  public void leapDerivatives(
      Lanes lanes, double[] x, double[] y, Tangents from, Tangents to, int steps) {
    for (int i = 0; i < lanes.size; i++) {
      derive(lanes, i, x[i], y[i], from, to, steps, false);
    }
  }

  @Override
  public void replayDerivatives(Lanes lanes, double[] near, Tangents tangents) {
    for (int i = 0; i < lanes.size; i++) {
      derive(lanes, i, lanes.zx[i], lanes.zy[i], tangents, tangents, (int) near[i] - 1, true);
    }
  }

  private static void derive(
      Lanes lanes,
      int i,
      double startX,
      double startY,
      Tangents from,
      Tangents to,
      int steps,
      boolean moveZ) {
    double x = startX;
    double y = startY;
    double dx = from.x[i];
    double dy = from.y[i];
    for (int step = 0; step < steps; step++) {
      double twiceX = x + x;
      double twiceY = y + y;
      double nextDx = twiceX * dx - twiceY * dy + from.drift[i];
      dy = twiceX * dy + twiceY * dx;
      dx = nextDx;
      x = x * x - y * y + lanes.cx[i];
      y = twiceX * y + lanes.cy[i];
    }
    to.x[i] = dx;
    to.y[i] = dy;
    if (moveZ) {
      lanes.zx[i] = x;
      lanes.zy[i] = y;
    }
  }

  @Override
  public int findStopped(
      Lanes lanes, double[] x, double[] y, double tolerance, double[] scratch, int[] stopped) {
    int found = 0;
    for (int i = 0; i < lanes.size; i++) {
      if (!DirectKernel.goesOn(x[i], y[i], lanes.zx[i], lanes.zy[i], tolerance)) {
        stopped[found++] = i;
      }
    }
    return found;
  }

  @Override
  public void replay(Lanes lanes, double[] within, double[] near, double[] last) {
    for (int i = 0; i < lanes.size; i++) {
      double x = lanes.zx[i];
      double y = lanes.zy[i];
      double norm = x * x + y * y;
      int inner = 0;
      int steps = 0;
      last[i] = norm;
      for (; steps < MAX_REPLAY && norm <= BAILOUT; steps++) {
        inner += norm <= 4 ? 1 : 0;
        last[i] = norm;
        double xy = (x + x) * y;
        x = x * x - y * y + lanes.cx[i];
        y = xy + lanes.cy[i];
        norm = x * x + y * y;
      }
      within[i] = inner;
      near[i] = steps;
    }
  }
}
