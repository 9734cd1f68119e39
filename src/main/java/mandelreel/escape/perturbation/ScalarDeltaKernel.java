package mandelreel.escape.perturbation;

import mandelreel.escape.direct.Lanes;

/** The plain twin of {@link VectorDeltaKernel}. */
final class ScalarDeltaKernel implements DeltaKernel {
  @Override
  public void iterate(DeltaBatch batch, double[] terms, double unit) {
    for (int i = 0; i < batch.size; i++) {
      double cx = batch.cx[i] * unit;
      double cy = batch.cy[i] * unit;
      double x = batch.before.x[i];
      double y = batch.before.y[i];
      for (int k = 0; k < terms.length; k += 2) {
        double tx = x + 2 * terms[k];
        double ty = y + 2 * terms[k + 1];
        double nextX = Math.fma(tx, x, cx) - ty * y;
        y = Math.fma(tx, y, Math.fma(ty, x, cy));
        x = nextX;
      }
      batch.now.x[i] = x;
      batch.now.y[i] = y;
    }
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
