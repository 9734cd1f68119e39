package mandelreel.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import mandelreel.preset.palette.Field;
import mandelreel.preset.palette.Fields;
import mandelreel.preset.palette.PaletteFiles;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Origin;

/** Reads a Kalles Fraktaler .kfr location or .kfp palette. Both have the same keys. */
final class KallesFraktaler {
  private static final List<String> TYPES =
      List.of("Mandelbrot", "Burning Ship", "Buffalo", "Celtic", "Mandelbar");
  private static final int COLOR_TABLE_SIZE = 1024;
  private static final int MAX_HYBRID_PARTS = 100;

  /** Keys that have no effect unless another one, which is read, turns their feature on. */
  private static final String DEPENDENT =
      "differences|blendmc|multicolors|slope.+|texture.+|glsl|usesrgb|stretchangle|factora[ri]"
          + "|bailout.*custom|hybridformula|fractaltype|power|rotate|ratio|iterdiv";

  /** Keys on how the picture is computed, shown and saved. A picture's comment has them all. */
  private static final String PROCEDURAL =
      "(settings)?version|period|smooth(ing)?method|.*(glitch|approx|reference|opencl|thread).*"
          + "|(window|image|target|jitter|simd|exr|save|show|auto|usenanomb|numbertype).*"
          + "|use(rescaled|float|double|longdouble).*|(longdouble|floatexp)always|order[mn]"
          + "|zoomsize|animatezoom|arbitrarysize|guessing|noreusecenter|derivatives|shrink"
          + "|interiorchecking|radiusscale|halfcolour|openresetsparameters";

  /** Keys that Kalles Fraktaler itself skips when it opens a file as a palette. */
  private static final String LOCATION =
      "re|im|zoom|iterations|real|imag|seed[ri]|bailout.*|usehybridformula|rotateangle"
          + "|stretchamount|imagpointsup|triangleinequalityaverage";

  private final String source;
  private final Fields fields;
  private final Location location;

  private KallesFraktaler(String text, String source, String kind) {
    location = new Location("A Kalles Fraktaler " + kind);
    this.source = source;
    fields = Fields.ofKallesFraktaler(text, source);
  }

  static Location read(String text, String source) {
    KallesFraktaler file = new KallesFraktaler(text, source, "location");
    file.checkFormula();
    file.readView();
    file.readBailout();
    file.readColors();
    file.location.dropOthers(file.fields.unread(), Pattern.compile(DEPENDENT + "|" + PROCEDURAL));
    return file.location;
  }

  static Location readPalette(String text, String source) {
    KallesFraktaler file = new KallesFraktaler(text, source, "palette");
    if (file.given("Colors").isEmpty()) {
      throw new Origin(source, 0).error("there is no Colors line");
    }
    file.readColors();
    file.location.dropOthers(
        file.fields.unread(), Pattern.compile(String.join("|", DEPENDENT, PROCEDURAL, LOCATION)));
    return file.location;
  }

  private void checkFormula() {
    if (isOn("UseHybridFormula")) {
      checkHybrid(field("HybridFormula", ""));
    } else {
      Field type = field("FractalType", "0");
      int number = (int) type.whole(0, Integer.MAX_VALUE);
      if (number != 0) {
        String name = "FractalType " + number;
        throw Formula.refusal(
            type.place(), number < TYPES.size() ? TYPES.get(number) + " (" + name + ")" : name);
      }
      Field power = field("Power", "2");
      Formula.ofPower(power).requirePlain(power.place(), false);
    }
    for (String seed : List.of("SeedR", "SeedI")) {
      if (isOn(seed)) {
        throw Formula.refusal(field(seed, "0").place(), "Mandelbrot with a seed (" + seed + ")");
      }
    }
  }

  /** The form is start/repeats|line|line/repeats|line, and a line is term;term;operation. */
  private static void checkHybrid(Field hybrid) {
    List<List<Formula>> stanzas = new ArrayList<>();
    for (Field stanza : hybrid.split('/', MAX_HYBRID_PARTS)) {
      List<Formula> steps = new ArrayList<>();
      for (Field line : stanza.split('|', MAX_HYBRID_PARTS)) {
        if (line.value().contains(",")) {
          steps.add(hybridStep(line));
        }
      }
      if (!steps.isEmpty()) {
        stanzas.add(steps);
      }
    }
    if (stanzas.isEmpty()) {
      throw Formula.refusal(hybrid.place(), "a hybrid that the file does not describe");
    }
    for (List<Formula> steps : stanzas) {
      if (steps.size() > 1) {
        throw Formula.refusal(
            hybrid.place(), stanzas.size() > 1 ? "a hybrid of several lines" : nameOf(steps));
      }
      steps.get(0).requirePlain(hybrid.place(), stanzas.size() > 1);
    }
  }

  /** The lines of a stanza are composed before c is added. Some are a square and then a fold. */
  private static String nameOf(List<Formula> steps) {
    if (steps.size() == 2 && steps.get(0).isPlain()) {
      if (steps.get(1).equals(new Formula(true, false, false, false, 1))) {
        return "Celtic";
      }
      if (steps.get(1).equals(new Formula(true, true, false, false, 1))) {
        return "Buffalo";
      }
    }
    return "a hybrid of several lines";
  }

  private static Formula hybridStep(Field line) {
    Field[] parts = line.split(';', 3);
    if (parts.length < 3) {
      throw line.problem("needs two terms and an operation in each line");
    }
    double[] first = term(parts[0]);
    double[] second = term(parts[1]);
    boolean addsNothing = second[5] == 0 && second[6] == 0 && parts[2].whole(0, 3) <= 1;
    if (first[5] != 1 || first[6] != 0 || !addsNothing) {
      throw Formula.refusal(line.place(), "a hybrid with a factor or a second term");
    }
    return new Formula(first[0] != 0, first[1] != 0, first[2] != 0, first[3] != 0, (long) first[4]);
  }

  /** Four flags, the power, and the real and imaginary parts of a factor. */
  private static double[] term(Field term) {
    double[] numbers = new double[7];
    Field[] parts = term.split(',', numbers.length);
    for (int i = 0; i < parts.length; i++) {
      numbers[i] = parts[i].number();
    }
    return numbers;
  }

  private void readView() {
    if (List.of("Re", "Im", "Zoom", "Colors").stream().allMatch(key -> given(key).isEmpty())) {
      throw new Origin(source, 0).error("there is no location: no Re, Im or Zoom line");
    }
    location.centre(field("Re", "0"), field("Im", "0"));
    location.magnification(field("Zoom", "1"), 4);
    given("Iterations").ifPresent(location::iterations);
    // Up to version 2.14 the angle was Rotate: in radians, and the other way round.
    double clockwise =
        given("RotateAngle").isPresent()
            ? -field("RotateAngle", "0").number()
            : Math.toDegrees(field("Rotate", "0").number() % (2 * Math.PI));
    location.orientation(isOn("ImagPointsUp"), clockwise);
    if (isOn("StretchAmount")) {
      location.drop("the skew (StretchAmount)");
    } else if (Math.abs(field("Ratio", "360").number() - 360) > 0.5) {
      location.drop("the skew (Ratio)");
    }
    if (isOn("ExponentialMap")) {
      location.drop("the exponential map");
    }
    if (isOn("Mirror")) {
      location.drop("the mirroring of half the picture (Mirror)");
    }
  }

  private void readBailout() {
    // Radius preset 3 is the custom one, and norm preset 1 is the Euclidean norm.
    if (field("BailoutRadiusPreset", "0").number() == 3) {
      location.escapeRadius(field("BailoutRadiusCustom", "2"));
    }
    if (field("BailoutNormPreset", "1").number() != 1) {
      location.drop("the shape of the bailout test (BailoutNormPreset)");
    }
    for (String weight : List.of("real", "imag")) {
      if (field(weight, "1").number() != 1) {
        location.drop("the weights in the bailout test (real and imag)");
      }
    }
    if (isOn("TriangleInequalityAverage")) {
      location.drop("the colouring by triangle inequality average");
    }
  }

  private void readColors() {
    Optional<Field> colors = given("Colors");
    colors.ifPresent(list -> location.palette(PaletteFiles.kallesFraktaler(list)));
    if (isOn("ColorMethod")) {
      readColorMethod(field("ColorMethod", "0").number());
    } else if (colors.isPresent()) {
      location.countsPerCycle(COLOR_TABLE_SIZE * field("IterDiv", "1").number());
    }
    location.phase(field("ColorOffset", "0").number() / COLOR_TABLE_SIZE);
    boolean flat = isOn("Flat");
    if (field("Smooth", "1").number() == 0 || flat) {
      location.wholeCounts();
    }
    if (isOn("ColorPhaseStrength")) {
      location.drop("the colouring by angle (ColorPhaseStrength)");
    }
    given("InteriorColor")
        .ifPresent(color -> location.interior(PaletteFiles.kallesFraktaler(color)[0]));
    if (isOn("MultiColor")) {
      location.drop("the colour waves (MultiColor)");
    }
    if (isOn("Slopes")) {
      // Its angle is that of the light's way across the screen, clockwise from the right.
      location.relief(
          "the slope shading (Slopes)",
          field("SlopeRatio", "50").number() / 100,
          180 - field("SlopeAngle", "45").number());
    }
    if (isOn("UseOpenGL")) {
      location.drop("the GLSL shader");
    }
    if (isOn("TextureEnabled")) {
      location.drop("the texture");
    }
  }

  private void readColorMethod(double method) {
    String what = "the colouring method (ColorMethod)";
    switch ((int) method) {
      case 1 -> location.approximate(what, Key.TRANSFER, "sqrt");
      case 2, 11 -> location.approximate(what, Key.TRANSFER, "cbrt");
      case 3 -> location.approximate(what, Key.TRANSFER, "log");
      case 5, 7, 8 -> location.approximate(what, Key.COLORING, "distance");
      default -> location.drop(what);
    }
  }

  private boolean isOn(String name) {
    return field(name, "0").number() != 0;
  }

  private Field field(String name, String otherwise) {
    return given(name).orElse(new Field(new Origin(source, 0), name, otherwise));
  }

  private Optional<Field> given(String name) {
    return fields.first(name).filter(field -> !field.value().isEmpty());
  }
}
