package mandelreel.studio.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves the page's files out of the jar. */
public final class Assets {
  private static final String FOLDER = "/mandelreel/studio/";

  /** No folder and no second dot, so that no name reaches another resource. */
  private static final Pattern NAME = Pattern.compile("/([a-z-]+\\.([a-z]+))");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml");

  private Assets() {}

  public static void send(Exchange exchange) throws IOException {
    Matcher name = NAME.matcher(exchange.path().equals("/") ? "/index.html" : exchange.path());
    String type = name.matches() ? TYPES.get(name.group(2)) : null;
    try (InputStream in =
        type == null ? null : Assets.class.getResourceAsStream(FOLDER + name.group(1))) {
      if (type == null || in == null) {
        throw new Refusal(Refusal.NOT_FOUND, "There is no such page");
      }
      exchange.requireMethod("GET");
      exchange.send(200, type, in.readAllBytes());
    }
  }
}
