package mandelreel.importer;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mandelreel.preset.palette.Field;
import mandelreel.preset.palette.Fields;
import mandelreel.preset.palette.PaletteFiles;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Origin;

/** Reads a Kalles Fraktaler .kfr location or .kfp palette. Both have the same keys. */
final class KallesFraktaler {
  private static final int COLOR_TABLE_SIZE = 1024;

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
    file.readFormula();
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

  private void readFormula() {
    location.formula(
        isOn("UseHybridFormula")
            ? KallesFormula.ofHybrid(field("HybridFormula", ""))
            : KallesFormula.ofType(field("FractalType", "0"), field("Power", "2")));
    for (String seed : List.of("SeedR", "SeedI")) {
      if (isOn(seed)) {
        throw Steps.refusal(field(seed, "0").place(), "one with a seed (" + seed + ")");
      }
    }
  }

  private void readView() {
    // A file with a formula and no place opens at the formula's home view.
    boolean placed = hasAny("Re", "Im", "Zoom");
    if (placed || !hasAny("FractalType", "Power", "HybridFormula")) {
      if (!placed && !hasAny("Colors")) {
        throw new Origin(source, 0).error("there is no location: no Re, Im or Zoom line");
      }
      location.centre(field("Re", "0"), field("Im", "0"));
      location.magnification(field("Zoom", "1"), 4);
    }
    given("Iterations").ifPresent(location::iterations);
    // Up to version 2.14 the angle was Rotate: in radians, and the other way round.
    double clockwise =
        given("RotateAngle").isPresent()
            ? -field("RotateAngle", "0").number()
            : Math.toDegrees(field("Rotate", "0").number() % (2 * Math.PI));
    location.orientation(isOn("ImagPointsUp"), clockwise);
    if (isOn("StretchAmount")) {
      // ImagPointsUp mirrors the plane after the stretch.
      double angle = field("StretchAngle", "0").number();
      location.stretch(
          StrictMath.pow(2, field("StretchAmount", "0").number()),
          isOn("ImagPointsUp") ? -angle : angle);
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
      // The file gives the direction in which the light travels, clockwise from the right.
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

  private boolean hasAny(String... names) {
    return Stream.of(names).anyMatch(name -> given(name).isPresent());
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
