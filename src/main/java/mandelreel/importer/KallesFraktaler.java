package mandelreel.importer;

import java.util.List;
import java.util.Optional;
import mandelreel.BadInputException;
import mandelreel.preset.palette.Field;
import mandelreel.preset.palette.Fields;
import mandelreel.preset.palette.PaletteFiles;

/** Reads a Kalles Fraktaler .kfr file. */
final class KallesFraktaler {
  private static final List<String> TYPES =
      List.of("Mandelbrot", "Burning Ship", "Buffalo", "Celtic", "Mandelbar");
  private static final int COLOR_TABLE_SIZE = 1024;
  private static final int MAX_HYBRID_PARTS = 100;

  private final String source;
  private final Fields fields;
  private final Location location = new Location("A Kalles Fraktaler location");

  private KallesFraktaler(String text, String source) {
    this.source = source;
    fields = Fields.ofKallesFraktaler(text, source);
  }

  static Location read(String text, String source) {
    KallesFraktaler file = new KallesFraktaler(text, source);
    file.checkFormula();
    file.readView();
    file.readColors();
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
      new Formula(false, false, false, false, power.whole(0, Integer.MAX_VALUE))
          .requirePlain(power.place());
    }
    for (String seed : List.of("SeedR", "SeedI")) {
      if (isOn(seed)) {
        throw Formula.refusal(field(seed, "0").place(), "Mandelbrot with a seed (" + seed + ")");
      }
    }
  }

  /** The form is start/repeats|line|line/repeats|line, and a line is term;term;operation. */
  private static void checkHybrid(Field hybrid) {
    int lines = 0;
    for (Field stanza : hybrid.split('/', MAX_HYBRID_PARTS)) {
      int inStanza = 0;
      for (Field line : stanza.split('|', MAX_HYBRID_PARTS)) {
        if (line.value().contains(",")) {
          checkHybridLine(line);
          inStanza++;
        }
      }
      // The lines of a stanza are composed before c is added, so two squares are a fourth power.
      if (inStanza > 1) {
        throw Formula.refusal(hybrid.place(), "a hybrid of several lines");
      }
      lines += inStanza;
    }
    if (lines == 0) {
      throw Formula.refusal(hybrid.place(), "a hybrid that the file does not describe");
    }
  }

  private static void checkHybridLine(Field line) {
    Field[] parts = line.split(';', 3);
    if (parts.length < 3) {
      throw line.problem("needs two terms and an operation in each line");
    }
    double[] first = term(parts[0]);
    double[] second = term(parts[1]);
    new Formula(first[0] != 0, first[1] != 0, first[2] != 0, first[3] != 0, (long) first[4])
        .requirePlain(line.place());
    boolean addsNothing = second[5] == 0 && second[6] == 0 && parts[2].whole(0, 3) <= 1;
    if (first[5] != 1 || first[6] != 0 || !addsNothing) {
      throw Formula.refusal(line.place(), "a hybrid with a factor or a second term");
    }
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
      throw new BadInputException(source + ": there is no location: no Re, Im or Zoom line");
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
  }

  private void readColors() {
    Optional<Field> colors = given("Colors");
    if (colors.isPresent()) {
      location.palette(PaletteFiles.kallesFraktaler(colors.get()));
      if (isOn("ColorMethod")) {
        location.drop("the colouring method (ColorMethod)");
      } else {
        location.countsPerCycle(COLOR_TABLE_SIZE * field("IterDiv", "1").number());
      }
    }
    given("InteriorColor")
        .ifPresent(color -> location.interior(PaletteFiles.kallesFraktaler(color)[0]));
    if (isOn("MultiColor")) {
      location.drop("the colour waves (MultiColor)");
    }
    if (isOn("Slopes")) {
      location.drop("the slope shading (Slopes); try slope = 0.5");
    }
    if (isOn("UseOpenGL")) {
      location.drop("the GLSL shader");
    }
    if (isOn("TextureEnabled")) {
      location.drop("the texture");
    }
  }

  private boolean isOn(String name) {
    return field(name, "0").number() != 0;
  }

  private Field field(String name, String otherwise) {
    return given(name).orElse(new Field(source, name, otherwise));
  }

  private Optional<Field> given(String name) {
    return fields.first(name).filter(field -> !field.value().isEmpty());
  }
}
