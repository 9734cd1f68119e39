package mandelreel.bench;

import java.lang.management.ManagementFactory;
import java.util.Locale;
import mandelreel.escape.Grid;
import mandelreel.escape.Samplers;
import mandelreel.machine.Simd;
import mandelreel.number.BigComplex;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;

/**
 * Times the kernels on one thread, in CPU time. Only iterations up to an escape are credited. The
 * first pass includes the JIT's warm-up and the reference orbit; the figures are of the best pass.
 */
final class KernelBenchmark {
  private static final BigComplex CLASSIC = BigComplex.of("-1.7480271785", "0.0000087174");
  private static final BigComplex SEAHORSE =
      BigComplex.of("-0.743643887037151", "0.13182590420533");
  private static final int PASSES = 12;
  private static final int BATCH = 4096;

  private KernelBenchmark() {}

  static void run() {
    System.out.println(Simd.AVAILABLE ? "Vector API" : "Plain Java");
    System.out.println("view                 first pass, s   ns per point   10^9 iterations/s");
    timeTextbookLoop(1.024e9, 1500);
    time("classic 1.024e9", shallow(CLASSIC, 1.024e9, 1500));
    time("classic 1024", shallow(CLASSIC, 1024, 250));
    time("classic 1", shallow(CLASSIC, 1, 250));
    time("seahorse 1e9", shallow(SEAHORSE, 1e9, 5000));
    for (String name :
        new String[] {"seahorse-1e13", "seahorse-1e25", "eleven-dimensions", "dendrite-1e1000"}) {
      time(name, finer(Grid.load("deep/" + name), 3));
    }
  }

  private static void timeTextbookLoop(double zoom, int limit) {
    double re = CLASSIC.re().doubleValue();
    double im = CLASSIC.im().doubleValue();
    long iterations = 0;
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (int pixel = 0; pixel < 1920 * 1080; pixel++) {
      double cx = re + (pixel % 1920 - 960) / (zoom * 1080);
      double cy = im + (pixel / 1920 - 540) / (zoom * 1080);
      iterations += textbookCount(cx, cy, limit);
    }
    double nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    show("a textbook loop", nanos, nanos / (1920 * 1080), iterations / nanos);
  }

  private static int textbookCount(double cx, double cy, int limit) {
    double x = cx;
    double y = cy;
    int count = 0;
    for (; count < limit && x * x + y * y <= 4; count++) {
      double nextX = x * x - y * y + cx;
      y = 2 * x * y + cy;
      x = nextX;
    }
    return count;
  }

  private static void show(String name, double firstNanos, double perPoint, double perNanosecond) {
    String format = "%-20s %13.2f %14.1f %19.2f%n";
    System.out.printf(Locale.ROOT, format, name, firstNanos / 1e9, perPoint, perNanosecond);
  }

  private static Grid shallow(BigComplex centre, double zoom, int limit) {
    double pixel = 1 / (zoom * 1080);
    int exponent = Math.getExponent(pixel);
    double spacing = Math.scalb(pixel, -exponent);
    return new Grid(
        new Region(centre, exponent, null, exponent, 1102 * spacing, limit), 1920, 1080, spacing);
  }

  private static Grid finer(Grid grid, int doublings) {
    Region r = grid.region();
    int exponent = r.exponent() - doublings;
    return new Grid(
        new Region(
            r.origin(), exponent, null, exponent, Math.scalb(r.radius(), doublings), r.limit()),
        grid.width() << doublings,
        grid.height() << doublings,
        grid.spacing());
  }

  private static void time(String name, Grid grid) {
    Sampler sampler = new Samplers().of(grid.region());
    SampleBuffer samples = new SampleBuffer(BATCH);
    Pass first = pass(grid, sampler, samples);
    long best = first.nanos;
    for (int i = 1; i < PASSES; i++) {
      best = Math.min(best, pass(grid, sampler, samples).nanos);
    }
    double points = grid.width() * grid.height();
    show(name, first.nanos, best / points, (double) first.iterations / best);
  }

  private record Pass(long nanos, long iterations) {}

  private static Pass pass(Grid grid, Sampler sampler, SampleBuffer samples) {
    long nanos = 0;
    long iterations = 0;
    int rows = BATCH / grid.width();
    for (int y = 0; y < grid.height(); y += rows) {
      samples.clear();
      grid.addRows(samples, y, Math.min(y + rows, grid.height()));
      long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      sampler.count(samples);
      nanos += ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before;
      for (int i = 0; i < samples.size(); i++) {
        iterations += Math.max(samples.count[i], 0);
      }
    }
    return new Pass(nanos, iterations);
  }
}
