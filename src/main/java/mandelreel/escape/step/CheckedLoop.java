package mandelreel.escape.step;

import java.util.Arrays;
import java.util.List;
import mandelreel.escape.direct.DistanceEstimate;
import mandelreel.escape.direct.Finisher;
import mandelreel.escape.direct.Lanes;
import mandelreel.escape.direct.Plane;
import mandelreel.escape.direct.Points;
import mandelreel.escape.direct.SmoothCount;
import mandelreel.formula.Operation;
import mandelreel.formula.Step;
import mandelreel.machine.Interruption;
import mandelreel.number.FloatExpMatrix;
import mandelreel.number.Log2;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.StripeAverage;

/**
 * Finishes points of any formula in plain doubles, and looks at every term. A point that passes the
 * bailout is set aside at once, and gives its lane to another. The lanes of a chunk are all at the
 * same step of the formula.
 */
public final class CheckedLoop extends Finisher {
  /** The squared magnitude at which the stripe average ends. */
  private static final double BAILOUT = 1e8;

  private static final double LOG2_LOG2_BAILOUT = Log2.of(Log2.of(BAILOUT));

  /** Bounds the way to the bailout for orbits that barely move, as they do next to c = -2. */
  private static final int MOST_ESCAPE_STEPS = 96;

  /** About so many terms lie between checks for periodicity (Brent's method). */
  private static final int CHECK_EVERY = 16;

  /** A chunk is given up once only one in this many lanes is left. */
  private static final int THINNEST = 4;

  private final StepKernel kernel;
  private final Plane plane;
  private final List<Step> steps;
  private final boolean mandelbrot;
  private final FloatExpMatrix drift;
  private final Stepper stepper;
  private final Lanes z;
  private final double[] cx;
  private final double[] cy;
  private final double[] savedX;
  private final double[] savedY;

  /** How many terms in a row, since the lane was loaded, were within 2. */
  private final double[] inside;

  private final int[] sample = new int[Lanes.CAPACITY];
  private final int[] beyond = new int[Lanes.CAPACITY + 1];

  /** The chunk's points that have passed the bailout, how long after their count, and when. */
  private final int[] escaped = new int[Lanes.CAPACITY];

  private final int[] termsOutside = new int[Lanes.CAPACITY];
  private final int[] lastPhase = new int[Lanes.CAPACITY];

  /** The logarithm of each step's degree, and the mean of those. */
  private final double[] log2Degrees;

  private final double meanLog2Degree;

  /** For each phase, by how many mean steps the earlier ones of the cycle are ahead of the mean. */
  private final double[] lead;

  private int size;
  private int escapes;

  public CheckedLoop(StepKernel kernel, Points points, Plane plane) {
    super(points);
    this.kernel = kernel;
    this.plane = plane;
    z = new Lanes(points.scratch);
    cx = points.scratch.take();
    cy = points.scratch.take();
    savedX = points.scratch.take();
    savedY = points.scratch.take();
    inside = points.scratch.take();

    steps = plane.formula().steps();
    mandelbrot = plane.formula().isMandelbrot();
    drift = Stepper.scaling(plane.drift());
    stepper = new Stepper(kernel, points.tangents(), plane.stripeDensity(), points.scratch);
    log2Degrees = steps.stream().mapToDouble(step -> Log2.of(step.degree())).toArray();
    meanLog2Degree = Arrays.stream(log2Degrees).sum() / steps.size();
    lead = new double[steps.size()];
    for (int phase = 1; phase < lead.length; phase++) {
      lead[phase] = lead[phase - 1] + log2Degrees[phase - 1] / meanLog2Degree - 1;
    }
  }

  @Override
  public void finish() {
    int[] queue = points.queue;
    int[] count = points.samples().count;
    while (queued > 0) {
      // Survivors, and points of other phases, go to places in the queue that have been read.
      int total = queued;
      int phase = plane.phase(count[queue[0]]);
      queued = 0;
      for (int i = 0; i < total; i++) {
        if (lead.length == 1 || plane.phase(count[queue[i]]) == phase) {
          load(queue[i]);
        } else {
          add(queue[i]);
        }
        if (size == Lanes.CAPACITY || (size > 0 && i == total - 1)) {
          store(iterate(phase));
          writeChannels();
        }
      }
    }
    points.applyNotedEscapes();
  }

  private void load(int point) {
    z.x[size] = points.x[point];
    z.y[size] = points.y[point];
    points.loadExtras(point, z, size, 1);
    cx[size] = points.cx[point];
    cy[size] = points.cy[point];
    inside[size] = 0;
    savedX[size] = Double.NaN;
    sample[size++] = point;
  }

  /**
   * Iterates until few lanes are left, or all are past the limit. Returns how many terms it did.
   */
  private int iterate(int firstPhase) {
    int lowestTerm = plane.limit();
    for (int lane = 0; lane < size; lane++) {
      lowestTerm = Math.min(lowestTerm, points.samples().count[sample[lane]]);
    }
    int most = Math.max(plane.limit() - lowestTerm, CHECK_EVERY);
    int fewest = size > Lanes.PADDING ? size / THINNEST : 0;
    int cycle = (CHECK_EVERY + lead.length - 1) / lead.length * lead.length;
    int age = 0;
    for (; size > fewest && age < most; age++) {
      int phase = (firstPhase + age) % lead.length;
      for (int i = kernel.check(z, inside, age, BAILOUT, beyond, size) - 1; i >= 0; i--) {
        escape(beyond[i], age, phase);
      }
      if (age % cycle == 0 && age > cycle) {
        stopPeriodic(age, Integer.bitCount(age / cycle) == 1);
      }
      step(phase);
    }
    return age;
  }

  private void step(int phase) {
    if (mandelbrot && plane.stripeDensity() == StripeAverage.USUAL_DENSITY && points.hasStripes()) {
      kernel.stripedMandelbrot(z, cx, cy, plane.drift(), size);
      return;
    }
    if (points.hasStripes()) {
      stepper.stripe(z, size, 0, 0, 1);
    }
    if (mandelbrot) {
      kernel.mandelbrot(z, cx, cy, plane.drift(), size);
      return;
    }
    for (Operation operation : steps.get(phase).operations()) {
      stepper.apply(operation, z, size, 0, 0, 1);
    }
    stepper.add(z, size, FloatExpMatrix.IDENTITY, cx, cy, drift);
  }

  private void stopPeriodic(int age, boolean save) {
    Interruption.check();
    double tolerance = plane.periodicityTolerance();
    for (int lane = size - 1; lane >= 0; lane--) {
      double x = z.x[lane] - savedX[lane];
      double y = z.y[lane] - savedY[lane];
      if (x * x + y * y <= tolerance) {
        noteEscape(lane, age + 1);
        points.samples().count[sample[lane]] = SampleBuffer.INSIDE;
        remove(lane);
      }
    }
    if (save) {
      System.arraycopy(z.x, 0, savedX, 0, size);
      System.arraycopy(z.y, 0, savedY, 0, size);
    }
  }

  /** Sets aside a lane whose present term is the first beyond the bailout. */
  private void escape(int lane, int age, int phase) {
    int point = sample[lane];
    int before = (int) inside[lane];
    points.x[point] = z.x[lane];
    points.y[point] = z.y[lane];
    points.storeExtras(point, z, lane, 1);
    points.endAt(point, (long) points.samples().count[point] + before);
    escaped[escapes] = point;
    termsOutside[escapes] = age - before;
    lastPhase[escapes++] = phase;
    remove(lane);
  }

  /** In a loop of its own, where the processor can work on several points at once. */
  private void writeChannels() {
    float[] stripes = points.hasStripes() ? points.samples().channel(Channel.STRIPES) : null;
    for (int i = 0; i < escapes; i++) {
      int point = escaped[i];
      int phase = lastPhase[i];
      double x = points.x[point];
      double y = points.y[point];
      double log2Log2 = SmoothCount.log2(SmoothCount.log2(x * x + y * y));
      // The potential is log|z| over the product of all degrees so far, so it has no seams.
      double later = termsOutside[i] + lead[phase] - (log2Log2 - 1) / meanLog2Degree - 1;
      points.fraction()[point] = (float) later + SmoothCount.ALIGNMENT;
      if (stripes != null) {
        double log2Degree = log2Degrees[(phase == 0 ? lead.length : phase) - 1];
        double share = Math.max(0, 1 - (log2Log2 - LOG2_LOG2_BAILOUT) / log2Degree);
        double before = points.stripe[point];
        double last = StripeAverage.next(before, x, y, plane.stripeDensity());
        stripes[point] = (float) (before + share * (last - before));
      }
      if (points.tangents() > 0) {
        DistanceEstimate.write(points, point, point + 1);
      }
    }
    escapes = 0;
  }

  /** Notes the count of a lane that has been beyond 2 at one of so many terms. */
  private boolean noteEscape(int lane, int terms) {
    boolean outside = inside[lane] < terms;
    if (outside) {
      points.noteEscape(sample[lane], points.samples().count[sample[lane]] + (long) inside[lane]);
    }
    return outside;
  }

  private void store(int age) {
    int[] count = points.samples().count;
    for (int lane = 0; lane < size; lane++) {
      int point = sample[lane];
      long term = (long) count[point] + age;
      if (term < plane.limit() + (noteEscape(lane, age) ? MOST_ESCAPE_STEPS : 0)) {
        count[point] = (int) term;
        points.x[point] = z.x[lane];
        points.y[point] = z.y[lane];
        points.storeExtras(point, z, lane, 1);
        add(point);
      } else {
        count[point] = SampleBuffer.UNDECIDED;
      }
    }
    size = 0;
  }

  private void remove(int lane) {
    int last = --size;
    z.copy(last, lane, points.tangents(), points.hasStripes());
    cx[lane] = cx[last];
    cy[lane] = cy[last];
    savedX[lane] = savedX[last];
    savedY[lane] = savedY[last];
    inside[lane] = inside[last];
    sample[lane] = sample[last];
  }
}
