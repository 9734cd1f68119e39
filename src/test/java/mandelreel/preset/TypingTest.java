package mandelreel.preset;

import static mandelreel.preset.PresetsTest.assertSame;
import static mandelreel.preset.PresetsTest.last;
import static mandelreel.preset.PresetsTest.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import mandelreel.color.palette.Gradient;
import mandelreel.preset.syntax.Decimal;
import mandelreel.preset.syntax.TextFile;
import mandelreel.video.FrameRate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people type and save them give the same result as clean ones. */
class TypingTest {
  private static final String CLEAN =
      "title = Caf\u00e9 \u20ac\nimaginary = up\nease = linear\nim = 0.25\niterations = 900\n";

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          zoom = 1E+009 => zoom=1000000000
          zoom = 10^9 => zoom=1000000000
          zoom = 2.5 x 10^9 => zoom=2500000000
          zoom = 1_024_000 => zoom=1024000
          zoom = 1,024,000 => zoom=1024000
          zoom = 1.024.000,5 => zoom=1024000.5
          zoom = 1\u202f024\u202f000 => zoom=1024000
          zoom = 1,024.5 => zoom=1024.5
          zoom = 0,350 => zoom=0.35
          re = \u22121,5e\u22123 => re=-0.0015
          re = -0.123\\|   456 \\ |789|im=1 => re=-0.123456789|im=1
          ZOOM : "5" # a comment => zoom=5
          \u00a0zoom\u00a0=\u00a0\u201c5\u201d\u00a0 => zoom=5
          zoom 5 => zoom=5
          zoom=5#see C:\\x\\|im=1 => zoom=5|im=1
          ! note\\|zoom=5 => zoom=5
          KeyFrame. 02 .Zoom = 5 => keyframe.2.zoom=5
          iterations = 1e3 => iterations=1000
          duration = 1:30 => duration=90
          duration = 1:01:01,5 => duration=3661.5
          duration: 12.5 S => duration=12.5
          size = 4K => size=3840x2160
          size = 800 \u00d7 600 => size=800x600
          fps = 29,97 => fps=30000/1001
          smooth = No => smooth=false
          interior = Light Grey # pale => interior=#d3d3d3
          interior = #F80 #bad => interior=#ff8800
          palette = #001030,#fb0 , 'white' #mine => palette=#001030, #ffbb00, #ffffff
          palette = #001030 #ffb000 # two => palette=#001030, #ffb000
          palette = red, \\|  #00f => palette=red, blue
          palette = Bands : 1 => palette=bands
          """)
  void spellingsMeanTheSame(String typed, String clean) {
    assertSame(read(typed), read(clean));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          Dive #3 in C# # a comment => Dive #3 in C#
          "a # b" # a comment => a # b
          '90s dive # a comment => '90s dive
          "A" and "B" => "A" and "B"
          AC\\DC => AC\\DC
          C:\\new\\table => C:\\new\\table
          a = b: c => a = b: c
          """)
  void titleKeepsItsText(String typed, String title) {
    assertThat(read("title = " + typed).settings().title()).isEqualTo(title);
  }

  @Test
  void valuesAreWhatWasTyped() {
    assertThat(read("fps=23.976").settings().fps()).isEqualTo(new FrameRate(24000, 1001));
    assertThat(read("fps=12.5").settings().fps()).isEqualTo(new FrameRate(25, 2));
    assertThat(read("interior=#123456").settings().style().interior()).isEqualTo(0x123456);
    assertThat(read("palette=navy,red").settings().style().palette())
        .isEqualTo(new Gradient(0x000080, 0xff0000));
  }

  @Property(seed = "1", tries = 60)
  void noDigitIsLost(
      @ForAll @NumericChars @StringLength(min = 1, max = 5000) String digits,
      @ForAll @IntRange(min = -100_000, max = 2) int exponent) {
    String number = "-0." + digits + "e" + exponent;
    assertThat(last(read("re=" + number)).centre().re()).isEqualByComparingTo(number);
    assertThat(new BigDecimal(Decimal.parse(number).toString())).isEqualByComparingTo(number);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void encodingsAndLineEndsMeanTheSame(String encoding, @TempDir Path folder) throws IOException {
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        Path file = folder.resolve("a.properties");
        Files.writeString(file, mark + CLEAN.replace("\n", end), Charset.forName(encoding));
        Preset preset = Presets.load(file, List.of());
        assertSame(preset, read(CLEAN));
        assertThat(preset.problem("im", "x")).hasToString(file + ":4: x");
      }
    }
  }

  @Test
  void oneStrayByteDoesNotSpoilTheRestOfUtf8() {
    byte[] mixed = {(byte) 0xc3, (byte) 0xa9, ' ', (byte) 0x80};
    assertThat(TextFile.decode(mixed, "p")).isEqualTo("\u00e9 \u20ac");
  }

  @Test
  void readsWhatPropertiesStores(@TempDir Path folder) throws IOException {
    String title = " a # b: c=d!\\\n\t\u65e5\u672c";
    Properties properties = new Properties();
    properties.setProperty("title", title);
    properties.setProperty("palette", "#001030, #ffb000");
    properties.setProperty("duration", "1:30");
    Path file = folder.resolve("stored.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      properties.store(out, "A comment");
    }
    Settings settings = Presets.load(file, List.of()).settings();
    assertThat(settings.title()).isEqualTo(title);
    assertThat(settings.style().palette()).isEqualTo(new Gradient(0x001030, 0xffb000));
    assertThat(settings.duration()).hasValue(90);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "tr", "ar"})
  void nothingDependsOnTheLocale(String language) {
    Preset expected = read(CLEAN + "interior = indigo\nkeyframe.1.time = 1.5");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      String shouted = "IMAGINARY=UP|EASE=LINEAR|IM=0.25|INTERIOR=INDIGO|KEYFRAME.1.TIME=1.5";
      Preset preset = read(shouted, "ITERATIONS=900", "TITLE=Caf\u00e9 \u20ac");
      assertSame(preset, expected);
      assertThat(preset.selfContainedText()).contains("iterations = 900");
      assertThat(ErrorsTest.problems("duration=1.25|keyframe.1.time=2.5"))
          .containsExactly("p:1: duration is 1.25 s, but must be at least 2.5 s, keyframe.1.time");
    } finally {
      Locale.setDefault(before);
    }
  }
}
