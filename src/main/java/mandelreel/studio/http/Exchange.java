package mandelreel.studio.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** One request and its answer. */
public final class Exchange {
  /** Enough for a view whose four coordinates have a million digits each. */
  public static final int MOST_JSON_BYTES = 4 << 20;

  private static final String POLICY =
      "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final HttpExchange http;

  public Exchange(HttpExchange http) {
    this.http = http;
    setHeader("Content-Security-Policy", POLICY);
    setHeader("Cross-Origin-Resource-Policy", "same-origin");
    setHeader("X-Content-Type-Options", "nosniff");
    setHeader("Referrer-Policy", "no-referrer");
    setHeader("Cache-Control", "no-store");
  }

  public String path() {
    return String.valueOf(http.getRequestURI().getRawPath());
  }

  public void requireMethod(String method) {
    if (!http.getRequestMethod().equals(method)) {
      setHeader("Allow", method);
      throw new Refusal(Refusal.WRONG_METHOD, "Use " + method);
    }
  }

  /** A header of the request. Repeated ones are joined, and so match no single value. */
  public @Nullable String header(String name) {
    var values = http.getRequestHeaders().get(name);
    return values == null ? null : String.join(",", values);
  }

  public @Nullable String parameter(String name) {
    String query = http.getRequestURI().getRawQuery();
    for (String pair : query == null ? new String[0] : query.split("&", -1)) {
      if (pair.startsWith(name + "=")) {
        return URLDecoder.decode(pair.substring(name.length() + 1), UTF_8);
      }
    }
    return null;
  }

  public byte[] body(int mostBytes) throws IOException {
    byte[] body = http.getRequestBody().readNBytes(mostBytes + 1);
    if (body.length > mostBytes) {
      throw tooLarge(mostBytes);
    }
    return body;
  }

  /** Copies the body into a file, without holding it in memory. */
  public void saveBody(Path file, int mostBytes) throws IOException {
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      if (out.transferFrom(Channels.newChannel(http.getRequestBody()), 0, mostBytes + 1L)
          > mostBytes) {
        throw tooLarge(mostBytes);
      }
    }
  }

  private static Refusal tooLarge(int mostBytes) {
    return new Refusal(
        Refusal.TOO_LARGE, "That is larger than the limit of " + (mostBytes >> 20) + " MB");
  }

  public Json json() throws IOException {
    return Json.parse(new String(body(MOST_JSON_BYTES), UTF_8));
  }

  void setHeader(String name, String value) {
    http.getResponseHeaders().set(name, value);
  }

  public void sendJson(Object value) throws IOException {
    send(200, "application/json", Json.bytes(value));
  }

  /** Sends the refusal, unless an answer has been begun. */
  public void refuse(Refusal refusal) throws IOException {
    if (http.getResponseCode() < 0) {
      send(refusal.status(), "application/json", Json.bytes(refusal.body()));
    }
  }

  void send(int status, String type, byte[] content) throws IOException {
    begin(status, type, content.length).write(content);
  }

  /** Begins an answer. A length of 0 stands for one that is not known yet. */
  OutputStream begin(int status, String type, long length) throws IOException {
    setHeader("Content-Type", type);
    http.sendResponseHeaders(status, length);
    return http.getResponseBody();
  }
}
