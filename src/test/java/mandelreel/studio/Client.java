package mandelreel.studio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mandelreel.studio.http.Json;
import org.jspecify.annotations.Nullable;

/** Starts a studio on a free port, and speaks to it as its page does. */
final class Client implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  record Message(String kind, JsonElement value, int[] pixels) {
    int whole(String field) {
      return value.getAsJsonObject().get(field).getAsInt();
    }
  }

  private final Studio studio;
  private int serial;

  Client(Path folder, @Nullable String preset, String... overrides) throws IOException {
    studio =
        new Studio(
            new Studio.Options(preset, null, List.of(overrides), 0, 2, folder.resolve("out")),
            warning -> {});
  }

  URI address() {
    return studio.address();
  }

  String token() {
    return address().getQuery().substring("token=".length());
  }

  HttpResponse<String> post(String route, byte[] body) {
    return send(request(route, body), HttpResponse.BodyHandlers.ofString());
  }

  HttpResponse<String> post(String route, Map<String, ?> body) {
    return post(route, Json.bytes(body));
  }

  JsonObject ask(String route, Map<String, ?> body) {
    HttpResponse<String> response = post(route, body);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JsonParser.parseString(response.body()).getAsJsonObject();
  }

  JsonObject preset() {
    return ask("state", Map.of()).getAsJsonObject("preset");
  }

  HttpResponse<String> set(String key, String value) {
    return post(
        "edit",
        Map.of(
            "action", "set", "values", Map.of(key, value), "revision", preset().get("revision")));
  }

  HttpResponse<byte[]> video(String range) {
    return send(
        HttpRequest.newBuilder(address().resolve("/api/video?token=" + token()))
            .header("Range", range)
            .build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  /** Starts a computation, and leaves it running until the answer's body is closed. */
  HttpResponse<InputStream> begin(String route, String purpose, Map<String, ?> body) {
    Map<String, Object> all = new HashMap<>(Map.of("purpose", purpose, "serial", ++serial));
    all.putAll(body);
    return send(request(route, Json.bytes(all)), HttpResponse.BodyHandlers.ofInputStream());
  }

  List<Message> stream(String route, Map<String, ?> body) throws IOException {
    return messages(begin(route, "purpose", body));
  }

  static List<Message> messages(HttpResponse<InputStream> response) throws IOException {
    assertThat(response.statusCode()).isEqualTo(200);
    List<Message> messages = new ArrayList<>();
    try (DataInputStream in = new DataInputStream(response.body())) {
      for (byte[] head = in.readNBytes(8); head.length > 0; head = in.readNBytes(8)) {
        ByteBuffer lengths = ByteBuffer.wrap(head);
        String json = new String(in.readNBytes(lengths.getInt()), UTF_8);
        ByteBuffer rgba = ByteBuffer.wrap(in.readNBytes(lengths.getInt()));
        int[] pixels = new int[rgba.remaining() / 4];
        for (int i = 0; i < pixels.length; i++) {
          pixels[i] = rgba.getInt() >>> 8;
        }
        JsonParser.parseString(json)
            .getAsJsonObject()
            .asMap()
            .forEach((kind, value) -> messages.add(new Message(kind, value, pixels)));
      }
    }
    return messages;
  }

  /** The whole answer to a request that is sent exactly as given, which no HTTP client allows. */
  String raw(String requestLine, String... headers) throws IOException {
    try (Socket socket = new Socket(address().getHost(), address().getPort())) {
      List<String> lines = new ArrayList<>(List.of(requestLine + " HTTP/1.1"));
      lines.addAll(List.of(headers));
      lines.addAll(List.of("Connection: close", "Content-Length: 2", "", "{}"));
      socket.getOutputStream().write(String.join("\r\n", lines).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Override
  public void close() {
    studio.close();
  }

  private HttpRequest request(String route, byte[] body) {
    return HttpRequest.newBuilder(address().resolve("/api/" + route))
        .header("X-Token", token())
        .POST(HttpRequest.BodyPublishers.ofByteArray(body))
        .build();
  }

  private static <T> HttpResponse<T> send(HttpRequest request, HttpResponse.BodyHandler<T> body) {
    try {
      return HTTP.send(request, body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
