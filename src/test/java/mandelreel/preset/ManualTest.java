package mandelreel.preset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mandelreel.color.palette.BuiltInPalettes;
import mandelreel.preset.syntax.Key;
import org.junit.jupiter.api.Test;

/** Keeps docs/presets.md true. */
class ManualTest {
  private final String manual;

  ManualTest() throws IOException {
    manual = Files.readString(Path.of("docs/presets.md")).replace("\r\n", "\n");
  }

  @Test
  void itsTablesAreTheTableOfKeys() {
    String withoutMeanings = manual.replaceAll("(?m)^(\\| `.*\\|) [^|\\n]+ \\|$", "$1");
    for (Key.Scope scope : Key.Scope.values()) {
      String rows =
          Key.in(scope).stream()
              .filter(key -> !key.toString().endsWith(".add"))
              .map(ManualTest::row)
              .collect(Collectors.joining());
      assertThat(withoutMeanings).contains("|---|\n" + rows + "\n");
    }
  }

  @Test
  void itNamesEveryPalette() {
    assertThat(BuiltInPalettes.names()).allMatch(name -> manual.contains("| `" + name + "`"));
  }

  @Test
  void itsExamplesAreValid() {
    assertThat(Pattern.compile("(?s)```properties\n(.*?)```").matcher(manual).results())
        .isNotEmpty()
        .allSatisfy(example -> Presets.parse(example.group(1), "example", List.of()));
  }

  static String row(Key key) {
    String name = "`" + key + "`" + (key.alias() == null ? "" : ", `" + key.alias() + "`");
    String value = key.defaultValue().isEmpty() ? "" : "`" + key.defaultValue() + "`";
    return "| " + String.join(" | ", name, value, key.accepts()) + " |\n";
  }
}
