package mandelreel.importer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mandelreel.number.Stretch;
import mandelreel.preset.palette.EntryReader.Entry;
import mandelreel.preset.palette.Field;
import mandelreel.preset.syntax.Decimal;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Wording;

/** Reads one entry of a Fractint or Iterated Dynamics .par file. */
final class Fractint {
  private static final BigDecimal HALF = new BigDecimal("0.5");
  private static final double SCREEN_ASPECT = 4.0 / 3;

  /** Corners are rounded when written, so a smaller stretch or skew than this is not meant. */
  private static final double DISTORTION = 0.03;

  private static final List<String> COLORING_OPTIONS =
      List.of("outside", "decomp", "potential", "biomorph", "distest", "ranges", "finattract");

  /** Keys on speed, sound, files and the screen, and those that serve only other formulas. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "reset|float|bfdigits|mathtolerance|aspectdrift|minstack|rseed|logmode|proximity|nobof"
              + "|olddemmcolors|map|corners|function|ismand|miim|formula(file|name)|ifs(3d|file)?"
              + "|l(file|name)|orbit.*|screencoords|cycle(range|limit)|video|askvideo|viewwindows"
              + "|show.*|textcolors|save.*|overwrite|warn|batch|comment|recordcolors|maxcolorres"
              + "|maxlinelength|sound|hertz|volume|attenuate|polyphony|wavetype|attack|decay"
              + "|sustain|srelease|scalemap|initorbit");

  private final Entry entry;
  private final Location location = new Location("A Fractint location");

  private Fractint(Entry entry) {
    this.entry = entry;
  }

  static Location read(Entry entry, Path file) {
    Fractint reader = new Fractint(entry);
    entry.namesakes().ifPresent(reader.location::drop);
    reader.checkIsEscapeTime();
    boolean julia = reader.readFormula();
    Optional<Field> centreAndMagnification = entry.fields().last("center-mag");
    if (centreAndMagnification.isPresent() && !centreAndMagnification.get().value().isEmpty()) {
      reader.readCentre(centreAndMagnification.get());
    } else if (entry.fields().last("corners").isEmpty()
        && !reader.location.isMandelbrot()
        && !julia) {
      reader.location.orientation(true, 0);
    } else {
      reader.readCorners(reader.field("corners", julia ? "-2/2/-1.5/1.5" : "-2.5/1.5/-1.5/1.5"));
    }
    reader.location.iterations(reader.field("maxiter", "150"));
    reader.readColors(file);
    reader.readMethod();
    reader.checkIsPicture();
    reader.location.dropOthers(entry.fields().unread(), HARMLESS);
    return reader.location;
  }

  /** Refuses the entries that draw something other than a count for each pixel. */
  private void checkIsEscapeTime() {
    Field threeD = field("3d", "no");
    if (!isOff(threeD)) {
      throw threeD.place().error("the entry is a 3D view of a saved picture, not a location");
    }
    Field picture = field("filename", "");
    if (!picture.value().isEmpty()) {
      throw picture
          .place()
          .error(
              "the entry takes its fractal from the saved picture "
                  + Wording.quoted(picture.value())
                  + ", which cannot be read");
    }
    Field passes = field("passes", "g");
    if (passes.value().toLowerCase(Locale.ROOT).startsWith("o")) {
      throw passes
          .place()
          .error("the entry is a plot of orbits (passes=o); only escape times are drawn");
    }
  }

  /**
   * Refuses a formula's definition, which has the syntax of an entry and would otherwise be read as
   * the default view. Call it last.
   */
  private void checkIsPicture() {
    List<String> unknown = Location.others(entry.fields().unread(), HARMLESS);
    if (!unknown.isEmpty()
        && Stream.of("type", "center-mag", "corners")
            .allMatch(key -> entry.fields().last(key).isEmpty())) {
      throw entry
          .place()
          .error(
              "the entry seems to be the text of a formula, not a location: it has "
                  + Wording.quoted(unknown.get(0))
                  + ", and no type, center-mag or corners");
    }
  }

  /** Warns of the options that change how a pixel's count is found. */
  private void readMethod() {
    // The bailout is the square of the escape radius, and 0 stands for the default.
    Field bailout = field("bailout", "4");
    if (bailout.number() != 4 && bailout.number() != 0) {
      location.drop("the bailout of " + Wording.shortened(bailout.value()));
    }
    Field test = field("bailoutest", "mod");
    if (!test.value().equalsIgnoreCase("mod")) {
      location.drop("the bailout test " + Wording.quoted(test.value()));
    }
    if (!field("symmetry", "none").value().equalsIgnoreCase("none")) {
      location.drop("the forced symmetry");
    }
    if (field("periodicity", "1").value().matches("(?i)s.*|-.*")) {
      location.drop("the colour that marks periodic points (periodicity)");
    }
    if (!field("fillcolor", "normal").value().matches("(?i)normal|-1")) {
      location.drop("the fill colour");
    }
  }

  private static boolean isOff(Field option) {
    return option.value().matches("(?i)no?");
  }

  /** Says whether it is a Julia set. */
  private boolean readFormula() {
    Field type = field("type", "mandel");
    String name = type.value().toLowerCase(Locale.ROOT);
    boolean julia = name.matches("julia(fp|4|4fp)?|julzpower");
    if (!julia && !name.matches("mandel(fp|4|4fp)?|manzpower|burning-ship")) {
      String own = entry.fields().last("formulaname").map(Field::value).orElse(name);
      throw Steps.refusal(type.place(), Wording.quoted(name.equals("formula") ? own : name));
    }
    Field invert = field("invert", "0");
    if (!invert.value().matches("[0.]+(/.*)?")) {
      throw Steps.refusal(invert.place(), name + " in an inverted plane");
    }
    String constant = name.contains("4") ? "0.6/0.55" : "0.3/0.6";
    Field[] params = numbers(field("params", julia ? constant : "0/0"), 10);
    // Iterated Dynamics turns its ship upright: for the power 2 by negating the imaginary part of
    // c, which counts alike.
    String folds = name.equals("burning-ship") ? "absx absy negy " : "";
    location.formula(
        Steps.formula(type.place(), name, List.of(folds + "pow" + power(name, params))));
    Field im = params.length > 1 ? params[1] : params[0].with("0");
    if (julia) {
      location.julia(params[0], im);
    } else if (params[0].number() != 0 || im.number() != 0) {
      throw Steps.refusal(im.place(), name + " with a perturbation (params)");
    }
    // Starting at the pixel, or at 0, gives the plain set. A Julia set ignores the key.
    Field start = field("initorbit", "pixel");
    if (!julia && !start.value().matches("(?i)p.*|[-+0./]+")) {
      throw Steps.refusal(start.place(), name + " with another starting value (initorbit)");
    }
    return julia;
  }

  /** The types with a free power have it, as a complex number, in their last two parameters. */
  private static long power(String type, Field[] params) {
    if (!type.matches(".*zpower|burning-ship") || params.length < 3) {
      return type.contains("4") ? 4 : 2;
    }
    double power = params[2].number();
    if (power != Math.rint(power) || (params.length > 3 && params[3].number() != 0)) {
      throw Steps.refusal(params[2].place(), type + " with a power that is not a whole number");
    }
    return (long) power;
  }

  /** The form is x/y/magnification/x-factor/rotation/skew, and the last three are optional. */
  private void readCentre(Field field) {
    Field[] parts = numbers(field, 6);
    if (parts.length < 3) {
      throw field.problem("needs x/y/magnification");
    }
    location.centre(parts[0], parts[1]);
    location.magnification(parts[2], 2);
    // The factor is relative to 4:3, so a wide picture needs a smaller one to be undistorted.
    double given = parts.length > 3 ? parts[3].number() : 0;
    double factor = (given == 0 ? 1 : given) * aspect() / SCREEN_ASPECT;
    double rotation = parts.length > 4 ? parts[4].number() : 0;
    // A negative factor mirrors left and right: that is a flip of up and down, and a half turn.
    location.orientation(factor >= 0, factor >= 0 ? -rotation : rotation - 180);
    double skew = parts.length > 5 ? StrictMath.tan(Math.toRadians(parts[5].number())) : 0;
    if (isDistorted(Math.abs(factor), skew)) {
      double cos = StrictMath.cos(Math.toRadians(rotation));
      double sin = StrictMath.sin(Math.toRadians(rotation));
      BigDecimal height =
          BigDecimal.valueOf(2).divide(Location.positive(parts[2]), MathContext.DECIMAL128);
      distort(height, cos / factor, -sin / factor, cos * skew + sin, cos - sin * skew);
    }
  }

  /** The form is left/right/bottom/top, then optionally the bottom-left corner. */
  private void readCorners(Field field) {
    Field[] parts = numbers(field, 6);
    if (parts.length != 4 && parts.length != 6) {
      throw field.problem("needs 4 or 6 numbers");
    }
    BigDecimal[] x = new BigDecimal[6];
    for (int i = 0; i < parts.length; i++) {
      x[i] = parts[i].decimal().exact();
    }
    BigDecimal cornerRe = parts.length == 6 ? x[4] : x[0];
    BigDecimal cornerIm = parts.length == 6 ? x[5] : x[2];
    location.centre(midpoint(field, x[0], x[1]), midpoint(field, x[2], x[3]));

    MathContext digits = MathContext.DECIMAL128;
    BigDecimal upRe = x[0].subtract(cornerRe).round(digits);
    BigDecimal upIm = x[3].subtract(cornerIm).round(digits);
    BigDecimal height = upRe.pow(2).add(upIm.pow(2), digits).sqrt(digits);
    if (height.signum() == 0) {
      throw field.problem("has no height");
    }
    location.height(height);
    double ux = upRe.divide(height, digits).doubleValue();
    double uy = upIm.divide(height, digits).doubleValue();
    double rx = x[1].subtract(cornerRe).round(digits).divide(height, digits).doubleValue();
    double ry = x[2].subtract(cornerIm).round(digits).divide(height, digits).doubleValue();
    double across = rx * uy - ry * ux;
    double up = Math.toDegrees(StrictMath.atan2(uy, ux));
    location.orientation(across >= 0, across >= 0 ? up - 90 : -90 - up);
    if (isDistorted(Math.abs(across) / aspect(), (rx * ux + ry * uy) / across)) {
      if (parts.length == 6 || aspect() != SCREEN_ASPECT) {
        distort(height, rx / aspect(), ry / aspect(), ux, uy);
      } else {
        // A plain rectangle is more likely meant for a picture of its own shape, which is not
        // stored.
        location.drop("the horizontal stretch");
      }
    }
  }

  /** The picture's width over its height. The form is reduction/height over width/crop/x/y. */
  private double aspect() {
    Field[] parts = numbers(field("viewwindows", "0"), 5);
    double aspect = 0;
    if (parts.length == 5 && parts[3].number() > 0 && parts[4].number() > 0) {
      aspect = parts[3].number() / parts[4].number();
    } else if (parts.length > 1 && parts[1].number() > 0) {
      aspect = 1 / parts[1].number();
    }
    return aspect > 0 && Double.isFinite(aspect) ? aspect : SCREEN_ASPECT;
  }

  /** Fractint ignores slashes at the end, and takes nothing between two of them for 0. */
  private static Field[] numbers(Field field, int most) {
    int end = field.value().length();
    while (end > 0 && field.value().charAt(end - 1) == '/') {
      end--;
    }
    return Stream.of(field.with(field.value().substring(0, end)).split('/', most))
        .map(part -> part.value().isEmpty() ? part.with("0") : part)
        .toArray(Field[]::new);
  }

  private static Field midpoint(Field field, BigDecimal a, BigDecimal b) {
    return field.with(Decimal.of(a.add(b).multiply(HALF)).toString());
  }

  private static boolean isDistorted(double stretch, double skew) {
    return Math.abs(stretch - 1) > DISTORTION || Math.abs(skew) > DISTORTION;
  }

  /**
   * Sets a sheared view, from where a step to the right and a step upwards on the screen lead in
   * the plane, relative to an undistorted view.
   */
  private void distort(
      BigDecimal height, double rightRe, double rightIm, double upRe, double upIm) {
    double area = rightRe * upIm - rightIm * upRe;
    Stretch stretch = Stretch.ofMatrix(rightRe, upRe, rightIm, upIm);
    if (area == 0 || !Double.isFinite(area + stretch.factor())) {
      throw entry.place().error("the view has no area");
    }
    Stretch back = stretch.inverse();
    double right =
        Math.toDegrees(StrictMath.atan2(back.y(rightRe, rightIm), back.x(rightRe, rightIm)));
    location.height(height.multiply(BigDecimal.valueOf(Math.sqrt(Math.abs(area)))));
    location.orientation(area > 0, area > 0 ? right : -right);
    location.stretch(stretch.factor(), stretch.degrees());
  }

  private void readColors(Path file) {
    Optional<Field> given =
        entry.fields().last("colors").or(() -> entry.fields().last("map").map(Fractint::asColors));
    int[] colors =
        given.map(field -> FractintColors.read(field, file, location)).orElse(new int[0]);
    if (colors.length > 0) {
      location.palette(colors);
      location.countsPerCycle(colors.length);
    }
    Field inside = field("inside", "1");
    if (!inside.value().matches("\\d{1,3}")) {
      location.drop("the inside colouring " + Wording.quoted(inside.value()));
    } else if (inside.number() < colors.length) {
      location.interior(colors[(int) inside.number()]);
    } else if (given.isEmpty()
        && entry.fields().last("inside").isPresent()
        && inside.number() != 0) {
      location.drop("the inside colour, number " + inside.value() + " of Fractint's own palette");
    }
    String logmap = field("logmap", "no").value();
    if (!logmap.matches("(?i)no?|0")) {
      // Numbers below -1 ask for square roots.
      boolean roots = logmap.matches("-(?!1$)\\d+");
      location.approximate("the colouring option logmap", Key.TRANSFER, roots ? "sqrt" : "log");
    }
    for (String option : COLORING_OPTIONS) {
      if (!field(option, "no").value().matches("(?i)no?|iter")) {
        location.drop("the colouring option " + option);
      }
    }
  }

  private static Field asColors(Field map) {
    return map.with("@" + map.value());
  }

  private Field field(String name, String otherwise) {
    return entry.fields().last(name).orElse(new Field(entry.place(), name, otherwise));
  }
}
