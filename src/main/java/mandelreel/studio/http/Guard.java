package mandelreel.studio.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Keeps other sites in the user's browser, and other users of the machine, out of the studio. */
public final class Guard {
  private static final int TOKEN_BYTES = 16;

  private final List<String> hosts;
  private final String token;

  public Guard(int port) {
    String suffix = port == 80 ? "" : ":" + port;
    hosts = List.of("127.0.0.1" + suffix, "localhost" + suffix);
    byte[] secret = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(secret);
    token = HexFormat.of().formatHex(secret);
  }

  public String token() {
    return token;
  }

  /** A foreign Host is a name that was rebound to loopback; a foreign Origin is another page. */
  public void checkSource(Exchange exchange) {
    String host = exchange.header("Host");
    if (host == null || !hosts.contains(host.toLowerCase(Locale.ROOT))) {
      throw new Refusal(Refusal.FORBIDDEN, "The studio answers only as " + hosts.get(0));
    }
    String origin = exchange.header("Origin");
    if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
      throw new Refusal(Refusal.FORBIDDEN, "The studio answers only its own page");
    }
  }

  public void checkToken(@Nullable String given) {
    if (given == null || !MessageDigest.isEqual(token.getBytes(UTF_8), given.getBytes(UTF_8))) {
      throw new Refusal(
          Refusal.NO_TOKEN,
          "Open the address that mandelreel studio printed: its token changes at each start.");
    }
  }
}
