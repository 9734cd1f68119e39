package mandelreel.studio;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import mandelreel.BadInputException;
import mandelreel.studio.edit.Document;
import mandelreel.studio.edit.Opener;
import mandelreel.studio.http.Guard;
import mandelreel.studio.http.Tasks;
import org.jspecify.annotations.Nullable;

/** A running studio: one preset, served to browsers on this machine. */
public final class Studio implements AutoCloseable {
  /** Tried first, so that bookmarks work from one start to the next. */
  public static final int USUAL_PORT = 7435;

  private static final int REQUEST_THREADS = 2 * Tasks.MOST_RUNNING + 8;

  /**
   * How a studio starts.
   *
   * @param preset a file, which need not exist yet, or a shipped preset; null for a new one
   * @param entry which of many, in a .par or .ugr file
   * @param overrides KEY=VALUE, which become unsaved edits
   * @param port 0 for any free one; null for the usual one, or any if that is taken
   */
  public record Options(
      @Nullable String preset,
      @Nullable String entry,
      List<String> overrides,
      @Nullable Integer port,
      int threads,
      Path outputFolder) {}

  private final HttpServer server;
  private final ExecutorService requests = Executors.newFixedThreadPool(REQUEST_THREADS);
  private final Guard guard;
  private final Renders renders;

  /** Starts to listen. A preset with mistakes is opened all the same, and the page shows them. */
  public Studio(Options options, Consumer<String> warn) throws IOException {
    Opener opener = new Opener(options.outputFolder());
    Explorer explorer = new Explorer(options.threads());
    Document.Version first =
        opener.launch(options.preset(), options.entry(), options.overrides(), warn);
    Document document = new Document(first, explorer.samplers());
    renders = new Renders(opener, options.threads(), warn);
    server = listen(options.port());
    guard = new Guard(server.getAddress().getPort());
    Path beside =
        document.path().startsWith(options.outputFolder())
            ? options.outputFolder()
            : document.path();
    Editing editing = new Editing(document, opener, renders, beside.resolveSibling(""));
    server.createContext(
        "/",
        new Routes(
            guard, new Viewing(document, explorer, renders, options.threads()), editing, renders));
    server.setExecutor(requests);
    server.start();
  }

  /** The page's address, with the token that lets a browser in. */
  public URI address() {
    int port = server.getAddress().getPort();
    return URI.create("http://127.0.0.1:" + port + "/?token=" + guard.token());
  }

  @Override
  public void close() {
    server.stop(0);
    requests.shutdownNow();
    renders.close();
  }

  private static HttpServer listen(@Nullable Integer port) throws IOException {
    // The JDK's server takes its settings from these alone. Nagle's algorithm would hold each
    // small message back for 40 ms, and a request that never ends would keep its thread.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("sun.net.httpserver.maxReqTime", "30");
    System.setProperty("jdk.httpserver.maxConnections", "128");
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try {
      return HttpServer.create(
          new InetSocketAddress(loopback, port == null ? USUAL_PORT : port), 0);
    } catch (BindException e) {
      if (port != null) {
        throw new BadInputException(
            "--port: " + port + " is taken or not allowed; give another, or 0 for any free one");
      }
      return HttpServer.create(new InetSocketAddress(loopback, 0), 0);
    }
  }
}
