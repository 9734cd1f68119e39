package mandelreel.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class HotSpotTest {
  @Test
  void theJvmTakesIt() throws ReflectiveOperationException {
    assertThat(HotSpot.advise()).isTrue();
    // Later tests compile many kernels that they hardly use, and should not wait for each.
    HotSpot.execute("Compiler.directives_clear");
  }

  @Test
  void namesOnlyMethodsThatExist() throws Exception {
    String text;
    try (InputStream in = HotSpot.class.getResourceAsStream("compiler-directives.json")) {
      text = new String(in.readAllBytes(), UTF_8);
    }
    List<MatchResult> named =
        Pattern.compile("\"-?(mandelreel[\\w/]+)\\.([\\w*]+)\"").matcher(text).results().toList();

    assertThat(named).isNotEmpty();
    for (MatchResult name : named) {
      assertThat(Class.forName(name.group(1).replace('/', '.')).getDeclaredMethods())
          .as(name.group())
          .anyMatch(method -> method.getName().matches(name.group(2).replace("*", ".*")));
    }
  }
}
