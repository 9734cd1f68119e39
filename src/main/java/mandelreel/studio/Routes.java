package mandelreel.studio;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import mandelreel.studio.http.Assets;
import mandelreel.studio.http.Exchange;
import mandelreel.studio.http.Guard;
import mandelreel.studio.http.MediaFile;
import mandelreel.studio.http.Refusal;

/** Checks each request and hands it on. All but the page's own files need the token. */
final class Routes implements HttpHandler {
  private static final String API = "/api/";

  private final Guard guard;
  private final Viewing viewing;
  private final Editing editing;
  private final Renders renders;

  Routes(Guard guard, Viewing viewing, Editing editing, Renders renders) {
    this.guard = guard;
    this.viewing = viewing;
    this.editing = editing;
    this.renders = renders;
  }

  @Override
  public void handle(HttpExchange http) throws IOException {
    Exchange exchange = new Exchange(http);
    try {
      route(exchange);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      exchange.refuse(Refusal.of(e));
    } finally {
      http.close();
    }
  }

  private void route(Exchange exchange) throws IOException {
    guard.checkSource(exchange);
    if (!exchange.path().startsWith(API)) {
      Assets.send(exchange);
      return;
    }
    String name = exchange.path().substring(API.length());
    if (name.equals("video") || name.equals("sound")) {
      // A media element cannot send a header.
      guard.checkToken(exchange.parameter("token"));
      exchange.requireMethod("GET");
      MediaFile.send(exchange, name.equals("video") ? renders.video() : viewing.sound());
      return;
    }
    guard.checkToken(exchange.header("X-Token"));
    exchange.requireMethod("POST");
    switch (name) {
      case "place" -> viewing.place(exchange);
      case "picture" -> viewing.picture(exchange);
      case "plot" -> viewing.plot(exchange);
      case "orbit" -> viewing.orbit(exchange);
      case "minibrot" -> viewing.minibrot(exchange);
      case "discover" -> viewing.discover(exchange);
      case "emptiness" -> viewing.emptiness(exchange);
      case "detail" -> viewing.detail(exchange);
      case "plan" -> viewing.plan(exchange);
      case "play" -> viewing.play(exchange);
      case "listen" -> viewing.listen(exchange);
      case "direct" -> viewing.direct(exchange);
      case "entries" -> editing.entries(exchange);
      case "text" -> editing.text(exchange);
      case "open" -> editing.open(exchange);
      default -> editing.command(name, exchange);
    }
  }
}
