package mandelreel.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.film.Film;
import mandelreel.number.BigComplex;
import mandelreel.number.BigOrbit;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;
import mandelreel.testing.Films;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Times the solver for each sample, and the reference orbit for each term, with JMH. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmark {
  private static final int SIDE = 96;
  private static final int BLOCKS = 24;

  static void run() throws RunnerException {
    new Runner(new OptionsBuilder().include(KernelBenchmark.class.getName()).build()).run();
  }

  /** Square blocks at seeded places of a picture of 2560x1440. */
  @State(Scope.Thread)
  public static class Blocks {
    /** A shipped preset at a time, or one of the benchmark's stills. */
    @Param({
      "classic@25",
      "pinwheel@105",
      "pinwheel@143",
      "filigree@125",
      "frost@153",
      "seahorse-1e25",
      "eleven-dimensions",
      "minibrot-1e288"
    })
    public String view;

    private final List<SampleBuffer> batches = new ArrayList<>();
    private Sampler sampler;

    @Setup
    public void prepare() {
      String[] words = view.split("@", -1);
      Film film =
          Films.of(words.length > 1 ? words[0] : ProductBenchmark.location(view).toString());
      int frame =
          words.length > 1
              ? (int) (Integer.parseInt(words[1]) * film.settings().fps().perSecond())
              : film.frames() - 1;
      View at = film.view(frame);
      int exponent = Projection.exponentFor(at, 1440);
      Projection projection = Projection.of(at, 2560, 1440, false, exponent);
      int limit = film.iterations(film.position(frame));
      sampler =
          film.samplers()
              .of(
                  new Region(
                      at.anchor().point(),
                      at.anchor().diveExponent(),
                      null,
                      exponent,
                      projection.reach(2560, 1440),
                      limit));
      Random places = new Random(1);
      for (int block = 0; block < BLOCKS; block++) {
        int left = places.nextInt(2560 - SIDE);
        int top = places.nextInt(1440 - SIDE);
        SampleBuffer batch = new SampleBuffer(SIDE * SIDE);
        for (int y = top; y < top + SIDE; y++) {
          for (int x = left; x < left + SIDE; x++) {
            batch.add(projection.re(x, y), projection.im(x, y));
          }
        }
        batches.add(batch);
      }
    }
  }

  @org.openjdk.jmh.annotations.Benchmark
  @OperationsPerInvocation(BLOCKS * SIDE * SIDE)
  public void sample(Blocks blocks) {
    blocks.batches.forEach(blocks.sampler::count);
  }

  /** Just inside the main cardioid, an orbit neither escapes nor settles soon. */
  @State(Scope.Thread)
  public static class Orbit {
    /** The zoom's exponent. */
    @Param({"1000", "10000"})
    public int depth;

    private FixedComplex c;
    private FixedComplex z;
    private BigOrbit limbs;

    @Setup
    public void prepare() {
      c =
          FixedComplex.of(
              BigComplex.of("-0.3905408702", "-0.5867879073"), (int) (depth * Log2.OF_TEN) + 96);
      z = c;
      limbs = BigOrbit.of(c, c);
    }
  }

  @org.openjdk.jmh.annotations.Benchmark
  public FloatExpComplex orbit(Orbit orbit) {
    orbit.limbs.step();
    return orbit.limbs.term();
  }

  /** The first release's arithmetic, which still serves the greatest depths. */
  @org.openjdk.jmh.annotations.Benchmark
  public FloatExpComplex orbitInBigInteger(Orbit orbit) {
    orbit.z = orbit.z.squarePlus(orbit.c);
    return orbit.z.toFloatExp();
  }
}
