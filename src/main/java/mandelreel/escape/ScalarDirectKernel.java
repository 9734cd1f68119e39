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
  public int findStopped(Lanes lanes, double[] x, double[] y, double tolerance, int[] stopped) {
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
      for (; steps < MAX_REPLAY && norm <= FAR; steps++) {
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
