package mandelreel.escape;

/** The plain twin of {@link VectorPerturbedKernel}. */
final class ScalarPerturbedKernel implements PerturbedKernel {
  @Override
  public void leap(Offsets lanes, int size, double[] terms, double unit, Landing landing) {
    for (int i = 0; i < size; i++) {
      double cx = lanes.cx[i] * unit;
      double cy = lanes.cy[i] * unit;
      double x = lanes.x[i];
      double y = lanes.y[i];
      double product = 1;
      for (int k = 0; k < terms.length - 2; k += 2) {
        double zx = terms[k];
        double zy = terms[k + 1];
        double tx = x + (zx + zx);
        double ty = y + (zy + zy);
        double xx = tx * x;
        double yy = ty * y;
        y = tx * y + ty * x + cy;
        x = xx - yy + cx;
        product *= xx + yy + (zx * zx + zy * zy);
      }
      landing.x[i] = x;
      landing.y[i] = y;
      landing.product[i] = product;
    }
  }

  @Override
  public void leapDerivatives(
      Offsets lanes, int size, double[] terms, double unit, Tangents tangents) {
    for (int i = 0; i < size; i++) {
      double x = lanes.x[i];
      double y = lanes.y[i];
      double dx = tangents.x[i];
      double dy = tangents.y[i];
      for (int k = 0; k < terms.length - 2; k += 2) {
        double tx = x + (terms[k] + terms[k]);
        double ty = y + (terms[k + 1] + terms[k + 1]);
        double nextDx = (tx + x) * dx - (ty + y) * dy + tangents.drift[i];
        dy = (tx + x) * dy + (ty + y) * dx;
        dx = nextDx;
        double nextX = tx * x - ty * y + lanes.cx[i] * unit;
        y = tx * y + ty * x + lanes.cy[i] * unit;
        x = nextX;
      }
      tangents.x[i] = dx;
      tangents.y[i] = dy;
    }
  }
}
