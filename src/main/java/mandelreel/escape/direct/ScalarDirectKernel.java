package mandelreel.escape.direct;

/** The plain twin of {@link VectorDirectKernel}. */
class ScalarDirectKernel implements DirectKernel {
  /** Two lanes at once hide some of an iteration's latency. */
  @Override
  public void iterate(DirectLanes lanes, int steps) {
    for (int i = 0; i < lanes.size; i += 2) {
      double x0 = lanes.now.x[i];
      double y0 = lanes.now.y[i];
      double x1 = lanes.now.x[i + 1];
      double y1 = lanes.now.y[i + 1];
      for (int step = 0; step < steps; step++) {
        double nextX0 = x0 * x0 - Math.fma(y0, y0, -lanes.cx[i]);
        double nextX1 = x1 * x1 - Math.fma(y1, y1, -lanes.cx[i + 1]);
        y0 = Math.fma(x0 + x0, y0, lanes.cy[i]);
        y1 = Math.fma(x1 + x1, y1, lanes.cy[i + 1]);
        x0 = nextX0;
        x1 = nextX1;
      }
      lanes.next.x[i] = x0;
      lanes.next.y[i] = y0;
      lanes.next.x[i + 1] = x1;
      lanes.next.y[i + 1] = y1;
    }
  }

  @Override
  public void iterateWithDerivatives(DirectLanes lanes, int steps, double drift) {
    for (int i = 0; i < lanes.size; i++) {
      double x = lanes.now.x[i];
      double y = lanes.now.y[i];
      double dx = lanes.now.dx[i];
      double dy = lanes.now.dy[i];
      for (int step = 0; step < steps; step++) {
        double nextDx = Math.fma(x + x, dx, drift) - (y + y) * dy;
        dy = Math.fma(x + x, dy, (y + y) * dx);
        dx = nextDx;
        double nextX = x * x - Math.fma(y, y, -lanes.cx[i]);
        y = Math.fma(x + x, y, lanes.cy[i]);
        x = nextX;
      }
      lanes.next.x[i] = x;
      lanes.next.y[i] = y;
      lanes.next.dx[i] = dx;
      lanes.next.dy[i] = dy;
    }
  }

  @Override
  public int accept(DirectLanes lanes, int steps) {
    int moved = 0;
    for (int i = 0; i < lanes.size; i++) {
      if (staysInside(lanes.next, i)) {
        lanes.now.x[i] = lanes.next.x[i];
        lanes.now.y[i] = lanes.next.y[i];
        lanes.age[i] += steps;
        moved++;
      }
    }
    return moved;
  }

  @Override
  public void acceptDerivatives(DirectLanes lanes) {
    for (int i = 0; i < lanes.size; i++) {
      if (staysInside(lanes.next, i)) {
        lanes.now.dx[i] = lanes.next.dx[i];
        lanes.now.dy[i] = lanes.next.dy[i];
      }
    }
  }

  private static boolean staysInside(Lanes next, int i) {
    return Math.fma(next.x[i], next.x[i], next.y[i] * next.y[i]) <= 4;
  }

  @Override
  public void stopPeriodic(DirectLanes lanes, double age, double tolerance) {
    for (int i = 0; i < lanes.size; i++) {
      double x = lanes.now.x[i] - lanes.savedX[i];
      double y = lanes.now.y[i] - lanes.savedY[i];
      if (Math.fma(x, x, Math.fma(y, y, age - lanes.age[i])) <= tolerance) {
        lanes.now.x[i] = Double.NaN;
      }
    }
  }

  @Override
  public void escape(Points points, int first, int size, Escapes out) {
    for (int i = 0; i < size; i++) {
      double x = points.x[first + i];
      double y = points.y[first + i];
      double norm = Math.fma(y, y, x * x);
      int inside = 0;
      int near = 0;
      out.norm[i] = norm;
      for (; near < MOST_ESCAPE_STEPS && norm <= BAILOUT; near++) {
        inside = norm <= 4 ? near + 1 : inside;
        out.norm[i] = norm;
        double nextX = x * x - Math.fma(y, y, -points.cx[first + i]);
        y = Math.fma(x + x, y, points.cy[first + i]);
        x = nextX;
        norm = Math.fma(y, y, x * x);
      }
      out.inside[i] = inside;
      out.near[i] = near;
    }
  }

  @Override
  public void escapeWithDerivatives(
      Points points, int first, int size, Escapes known, double drift) {
    for (int i = first; i < first + size; i++) {
      double x = points.x[i];
      double y = points.y[i];
      double dx = points.dx[i];
      double dy = points.dy[i];
      for (int step = 1; step < known.near[i - first]; step++) {
        double nextDx = Math.fma(x + x, dx, drift) - (y + y) * dy;
        dy = Math.fma(x + x, dy, (y + y) * dx);
        dx = nextDx;
        double nextX = x * x - Math.fma(y, y, -points.cx[i]);
        y = Math.fma(x + x, y, points.cy[i]);
        x = nextX;
      }
      points.x[i] = x;
      points.y[i] = y;
      points.dx[i] = dx;
      points.dy[i] = dy;
    }
  }
}
