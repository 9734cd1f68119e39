package mandelreel.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewingTest {
  @TempDir private Path folder;

  /** The set is symmetric, so flipping both the axis and the place gives the same picture. */
  @Test
  void aMinibrotIsTurnedUprightWhicheverWayTheImaginaryPartGrows() throws IOException {
    double down = turnToMinibrot("down", "1.0322");

    assertThat(Math.abs(down)).isBetween(10.0, 170.0);
    assertThat(turnToMinibrot("up", "-1.0322")).isCloseTo(down, within(0.02));
  }

  private double turnToMinibrot(String imaginary, String im) throws IOException {
    try (Client client = new Client(folder, "overview", "imaginary=" + imaginary)) {
      Map<String, String> view = Map.of("re", "-0.1565", "im", im, "zoom", "50");
      JsonObject found =
          client.stream("minibrot", Map.of("view", view)).stream()
              .filter(message -> message.kind().equals("minibrot"))
              .findFirst()
              .orElseThrow()
              .value()
              .getAsJsonObject();
      return found.getAsJsonObject("place").get("rotation").getAsDouble();
    }
  }
}
