package mandelreel.escape.perturbation;

import mandelreel.escape.direct.Lanes;

/** The plain twin of {@link VectorDeltaKernel}. */
final class ScalarDeltaKernel implements DeltaKernel {
  /** Four lanes at once hide the latency of an iteration. */
  @Override
  public void iterate(DeltaBatch batch, double[] terms, double unit) {
    for (int i = 0; i < batch.size; i += 4) {
      iterateFour(batch, terms, unit, i);
    }
  }

  private static void iterateFour(DeltaBatch batch, double[] terms, double unit, int i) {
    double cx0 = batch.cx[i] * unit;
    double cy0 = batch.cy[i] * unit;
    double x0 = batch.before.x[i];
    double y0 = batch.before.y[i];
    double cx1 = batch.cx[i + 1] * unit;
    double cy1 = batch.cy[i + 1] * unit;
    double x1 = batch.before.x[i + 1];
    double y1 = batch.before.y[i + 1];
    double cx2 = batch.cx[i + 2] * unit;
    double cy2 = batch.cy[i + 2] * unit;
    double x2 = batch.before.x[i + 2];
    double y2 = batch.before.y[i + 2];
    double cx3 = batch.cx[i + 3] * unit;
    double cy3 = batch.cy[i + 3] * unit;
    double x3 = batch.before.x[i + 3];
    double y3 = batch.before.y[i + 3];
    for (int k = 0; k < terms.length; k += 2) {
      double twiceX = 2 * terms[k];
      double twiceY = 2 * terms[k + 1];
      double rest0 = Math.fma(y0 + twiceY, x0, cy0);
      double tx0 = x0 + twiceX;
      x0 = Math.fma(tx0, x0, cx0) - (y0 + twiceY) * y0;
      y0 = Math.fma(tx0, y0, rest0);
      double rest1 = Math.fma(y1 + twiceY, x1, cy1);
      double tx1 = x1 + twiceX;
      x1 = Math.fma(tx1, x1, cx1) - (y1 + twiceY) * y1;
      y1 = Math.fma(tx1, y1, rest1);
      double rest2 = Math.fma(y2 + twiceY, x2, cy2);
      double tx2 = x2 + twiceX;
      x2 = Math.fma(tx2, x2, cx2) - (y2 + twiceY) * y2;
      y2 = Math.fma(tx2, y2, rest2);
      double rest3 = Math.fma(y3 + twiceY, x3, cy3);
      double tx3 = x3 + twiceX;
      x3 = Math.fma(tx3, x3, cx3) - (y3 + twiceY) * y3;
      y3 = Math.fma(tx3, y3, rest3);
    }
    batch.now.x[i] = x0;
    batch.now.y[i] = y0;
    batch.now.x[i + 1] = x1;
    batch.now.y[i + 1] = y1;
    batch.now.x[i + 2] = x2;
    batch.now.y[i + 2] = y2;
    batch.now.x[i + 3] = x3;
    batch.now.y[i + 3] = y3;
  }

  @Override
  public void iterateWithDerivatives(DeltaBatch batch, double[] terms, double unit) {
    for (int i = 0; i < batch.size; i++) {
      double cx = batch.cx[i] * unit;
      double cy = batch.cy[i] * unit;
      double x = batch.before.x[i];
      double y = batch.before.y[i];
      double dx = batch.before.dx[i];
      double dy = batch.before.dy[i];
      for (int k = 0; k < terms.length; k += 2) {
        double tx = x + 2 * terms[k];
        double ty = y + 2 * terms[k + 1];
        double nextDx = Math.fma(tx + x, dx, unit) - (ty + y) * dy;
        dy = Math.fma(tx + x, dy, (ty + y) * dx);
        dx = nextDx;
        double nextX = Math.fma(tx, x, cx) - ty * y;
        y = Math.fma(tx, y, Math.fma(ty, x, cy));
        x = nextX;
      }
      batch.now.x[i] = x;
      batch.now.y[i] = y;
      batch.now.dx[i] = dx;
      batch.now.dy[i] = dy;
    }
  }

  @Override
  public void map(DeltaBatch batch, Quadratic map) {
    Lanes now = batch.now;
    for (int i = 0; i < batch.size; i++) {
      double x = Math.fma(now.x[i], map.scale(), map.shiftX());
      double y = Math.fma(now.y[i], map.scale(), map.shiftY());
      double tx = Math.fma(x, map.square(), map.ax());
      double ty = Math.fma(y, map.square(), map.ay());
      double cx = batch.cx[i];
      double cy = batch.cy[i];
      now.x[i] = Math.fma(tx, x, cx * map.bx()) - Math.fma(ty, y, cy * map.by());
      now.y[i] = Math.fma(tx, y, cy * map.bx()) + Math.fma(ty, x, cx * map.by());
    }
  }

  @Override
  public void mapDerivatives(DeltaBatch batch, Quadratic map) {
    Lanes now = batch.now;
    for (int i = 0; i < batch.size; i++) {
      double tx =
          Math.fma(Math.fma(now.x[i], map.scale(), map.shiftX()), 2 * map.square(), map.ax());
      double ty =
          Math.fma(Math.fma(now.y[i], map.scale(), map.shiftY()), 2 * map.square(), map.ay());
      double dx = now.dx[i] * map.scale();
      double dy = now.dy[i] * map.scale();
      now.dx[i] = Math.fma(tx, dx, map.bx()) - ty * dy;
      now.dy[i] = Math.fma(tx, dy, map.by()) + ty * dx;
    }
  }

  @Override
  public long extent(Lanes lanes, int size) {
    int largest = 0;
    int smallest = Integer.MAX_VALUE;
    for (int i = 0; i < size; i++) {
      int key = DeltaKernel.key(lanes.x[i], lanes.y[i]);
      largest = Math.max(largest, key);
      smallest = Math.min(smallest, key);
    }
    return ((long) largest << 32) | smallest;
  }
}
