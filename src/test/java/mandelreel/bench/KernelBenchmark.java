package mandelreel.bench;

import java.lang.management.ManagementFactory;
import java.util.Locale;
import mandelreel.escape.Grid;
import mandelreel.escape.Region;
import mandelreel.escape.Sampler;
import mandelreel.escape.Samplers;
import mandelreel.escape.Samples;
import mandelreel.machine.Simd;
import mandelreel.number.BigComplex;

/**
 * Times the kernels on one thread, in CPU time. Only iterations up to an escape are credited. The
 * first pass includes the JIT's warm-up and the reference orbit; the figures are of the best pass.
 */
public final class KernelBenchmark {
  private static final BigComplex CLASSIC = BigComplex.of("-1.7480271785", "0.0000087174");
  private static final BigComplex SEAHORSE =
      BigComplex.of("-0.743643887037151", "0.13182590420533");
  private static final int PASSES = 4;
  private static final int BATCH = 4096;

  private KernelBenchmark() {}

  public static void main(String[] args) {
    System.out.println(Simd.AVAILABLE ? "Vector API" : "Plain Java");
    System.out.println("view                 first pass, s   ns per point   10^9 iterations/s");
    time("classic 1.024e9", shallow(CLASSIC, 1.024e9, 1500));
    time("classic 1024", shallow(CLASSIC, 1024, 250));
    time("classic 1", shallow(CLASSIC, 1, 250));
    time("seahorse 1e9", shallow(SEAHORSE, 1e9, 5000));
    for (String name :
        new String[] {"seahorse-1e13", "seahorse-1e25", "eleven-dimensions", "dendrite-1e1000"}) {
      time(name, finer(Grid.load("deep/" + name), 3));
    }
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
    Samples samples = new Samples(BATCH);
    Pass first = pass(grid, sampler, samples);
    long best = first.nanos;
    for (int i = 1; i < PASSES; i++) {
      best = Math.min(best, pass(grid, sampler, samples).nanos);
    }
    System.out.printf(
        Locale.ROOT,
        "%-20s %13.2f %14.1f %19.2f%n",
        name,
        first.nanos / 1e9,
        (double) best / (grid.width() * grid.height()),
        (double) first.iterations / (double) best);
  }

  private record Pass(long nanos, long iterations) {}

  private static Pass pass(Grid grid, Sampler sampler, Samples samples) {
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
