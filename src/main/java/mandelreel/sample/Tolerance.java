package mandelreel.sample;

/** How far from its true position a sample may in effect be taken, for the sake of speed. */
public enum Tolerance {
  /** About a hundredth of a sample in all, which no picture shows. */
  PICTURE(0x1p-14, 0x1p-9),

  /** About a ten-thousandth, for counts that are written out as numbers. */
  EXACT(0x1p-20, 0x1p-16);

  private final double perSkip;
  private final double perSeries;

  Tolerance(double perSkip, double perSeries) {
    this.perSkip = perSkip;
    this.perSeries = perSeries;
  }

  /** In units, for one linear skip. It is small, since a point may take thousands. */
  public double perSkip() {
    return perSkip;
  }

  /** In units, for one series. A point passes through a few. */
  public double perSeries() {
    return perSeries;
  }
}
