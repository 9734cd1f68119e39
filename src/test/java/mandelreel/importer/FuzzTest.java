package mandelreel.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import mandelreel.BadInputException;
import mandelreel.camera.Camera;
import mandelreel.preset.Preset;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.Presets;
import mandelreel.testing.Fuzz;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages a valid file of each format at random: the result is a preset or a clear refusal. */
class FuzzTest {
  private static final int TRIES = 300;
  private static final List<String> PIECES =
      List.of(
          ("\n~\r~\\~\\\n~\\u00~#~ # ~\"~'~=~:~,~.~/~;~|~(~)~{~}~[~]~<~>~@~-~0~ ~\u00a0~\u0130~\0~e~"
                  + "e99999~e-99999~99999999999999999999~10^~auto~none~keyframe.0.~cue.0.~*~^~sum(~t")
              .split("~"));

  static List<Map.Entry<String, String>> samples() {
    return List.of(
        Map.entry(
            "properties",
            """
            size=4x3|fps=30000/1001|duration=1:30|palette=#123, red|title="a"|julia.re=1
            keyframe.1.offsetX=0.5|keyframe.1.hold=1|keyframe.2.zoom=1e9|keyframe.2.time=5s
            """
                .replace('|', '\n')),
        Map.entry("properties", "palette=bands:3\nre=1,5\nfps=2.5\ninterior=#123456\ndetail=1_000"),
        Map.entry(
            "properties",
            """
            rotation.add=a = sum(sin(t) ^ 2); mix(a, -depth, t > 1) / 3|pace.add=1 / (t - 2)|ease=in
            keyframe.1.zoom=1|keyframe.2.zoom=9|keyframe.2.travel=2|keyframe.3.zoom=99|keyframe.3.pace=2
            cue.1.keyframe=last|cue.1.time=-1|cue.1.palette=ocean|cue.2.caption=a|cue.2.caption.size=9
            """
                .replace('|', '\n')),
        Map.entry(
            "properties",
            "palette=red, blue 10.5% 20%, #fff 20%\nshader=a=hsv(v,1,t);mix(a,color,angle^2)\nbloom=1"),
        Map.entry(
            "kfr",
            """
            Re: 1\nIm: 0.5\nZoom: 1E9\nIterations: 9\nRotate: 1\nIterDiv: 2\nColors: 1,2,3,
            InteriorColor: 1,2,3,\nUseHybridFormula: 1\nHybridFormula: 0/1|0,0,0,0,2,1,0;0;0
            """),
        Map.entry(
            "f3.toml",
            """
            location.real="1"\nlocation.zoom="1e9"\nbailout.iterations=9\ntransform.rotate=1.5
            [[formula]]\npower=2\nabs_x=false
            """),
        Map.entry("ini", "[location]\nreal=1\nimag=0.5\nzoom=1e9\ndepth=9"),
        Map.entry("xpf", "(julia #t)(juliaseed 1 1)\n(view 1 1 2 2)(angle 5)(maxiter 9)"),
        Map.entry("par", "a { corners=0/8/0/6/1/1 inside=1 colors=000<5>zzz params=0/0 }"),
        Map.entry("par", "a { type=julia center-mag=0/1/2/1/3/4 colors=@a.map }"),
        Map.entry("map", "1 2 3\n4 5 6 x\n"),
        Map.entry("ugr", "a {\ngradient:\nindex=0 color=1 index=9 color=99\n}"),
        Map.entry("ggr", "GIMP Gradient\n1\n0 0.5 1 0 0 0 1 1 1 0 1 1 1"),
        Map.entry("gpl", "GIMP Palette\nName: a\n1 2 3 b\n4 5 6"),
        Map.entry("toml", "real=\"1\"\nzoom=\"1E9\"\npalette=[1,2,3,4,5,6]\n'a b'.c=1"),
        Map.entry("xpf", "(palettecolors \"000000\" \"0000ff\")(bailout 4)"),
        Map.entry("kfp", "Colors: 1,2,3,4,5,6,"));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void damagedFileIsReadOrRefused(Map.Entry<String, String> sample) {
    Fuzz.run(
        TRIES,
        random -> {
          String text = damage(sample.getValue(), random);
          try {
            return read(sample.getKey(), text);
          } catch (RuntimeException | AssertionError e) {
            throw new AssertionError(e + " on: " + text.replace("\n", "~"), e);
          }
        });
  }

  private static boolean read(String extension, String text) {
    Preset preset;
    try {
      boolean own = extension.equals("properties");
      String typed = own ? text : Importer.read(text, Path.of("x." + extension), null).text();
      preset = Presets.parse(typed, "x", List.of());
    } catch (BadInputException e) {
      assertThat(e.problems()).allMatch(problem -> problem.matches("x[.\\w]*(:\\d+)?: .+"));
      return false;
    }
    try {
      Camera camera = new Camera(preset);
      assertThat(camera.view(camera.at(0.7)).log2Zoom()).isFinite();
      assertThat(camera.view(camera.at(0.7)).rotation()).isFinite();
    } catch (BadInputException tooLong) {
      return false;
    }
    if (extension.equals("properties")) {
      String edited = new PresetEditor(text).set("speed", "3").set("title", "t").text();
      assertThat(Presets.parse(edited, "x", List.of()).keyframes()).isEqualTo(preset.keyframes());
    }
    return true;
  }

  private static String damage(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(damaged.length() + 1);
      String piece = random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size()));
      damaged.replace(at, at + random.nextInt(3), piece);
    }
    return damaged.toString();
  }
}
