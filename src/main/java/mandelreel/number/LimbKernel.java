package mandelreel.number;

/** Long multiplication, column by column. {@link VectorLimbKernel} gives the same bits. */
class LimbKernel {
  /** Two columns at once share their loads, and hide latency. */
  void multiply(LimbProducts p) {
    for (int column = 0; column < p.length; column += 2) {
      double re0 = 0;
      double re1 = 0;
      double im0 = 0;
      double im1 = 0;
      for (int i = LimbProducts.PADDING; i < LimbProducts.PADDING + column + 2; i++) {
        int j = 2 * LimbProducts.PADDING + column - i;
        re0 += p.sum[i] * p.difference[j];
        re1 += p.sum[i] * p.difference[j + 1];
        im0 += p.x[i] * p.twiceY[j];
        im1 += p.x[i] * p.twiceY[j + 1];
      }
      p.re[column] = re0;
      p.re[column + 1] = re1;
      p.im[column] = im0;
      p.im[column + 1] = im1;
    }
  }
}
