package mandelreel.studio;

import java.io.IOException;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import mandelreel.BadInputException;
import mandelreel.camera.Playhead;
import mandelreel.discover.Discovery;
import mandelreel.discover.DiveStyle;
import mandelreel.discover.Wish;
import mandelreel.escape.minibrot.Minibrot;
import mandelreel.export.MinibrotSearch;
import mandelreel.export.plan.Estimate;
import mandelreel.export.plan.PathCheck;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.film.Film;
import mandelreel.formula.Terms;
import mandelreel.number.BigComplex;
import mandelreel.number.Figures;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.Size;
import mandelreel.preset.syntax.Key;
import mandelreel.studio.edit.Document;
import mandelreel.studio.edit.Locations;
import mandelreel.studio.edit.Place;
import mandelreel.studio.http.Exchange;
import mandelreel.studio.http.Json;
import mandelreel.studio.http.Messages;
import mandelreel.studio.http.Tasks;

/** The routes that compute something. Only {@link #direct} changes the preset. */
final class Viewing {
  private static final int ORBIT_TERMS = 500;

  /** A term can magnify an error fourfold, so further digits do not show within the terms. */
  private static final MathContext ORBIT_DIGITS = new MathContext(340);

  record Found(Map<String, String> place, int period) {}

  private final Document document;
  private final Explorer explorer;
  private final Renders renders;
  private final int threads;
  private final Tasks tasks = new Tasks();

  Viewing(Document document, Explorer explorer, Renders renders, int threads) {
    this.renders = renders;
    this.threads = threads;
    this.document = document;
    this.explorer = explorer;
  }

  /** Reads a view as it was typed, and answers with its values in their plain form. */
  void place(Exchange exchange) throws IOException {
    exchange.sendJson(Place.of(Locations.keyframe(location(exchange.json()))).named());
  }

  void picture(Exchange exchange) throws IOException {
    Json request = exchange.json();
    Size size = Explorer.size(request);
    if (request.has("view") && request.flag("once")) {
      tasks.stream(exchange, request, out -> explorer.drawThumbnail(location(request), size, out));
    } else if (request.has("view")) {
      tasks.stream(exchange, request, out -> explorer.drawLocation(location(request), size, out));
    } else {
      Film film = document.film();
      Playhead now = playhead(film, request);
      Explorer.Use use = request.flag("once") ? Explorer.Use.THUMBNAIL : Explorer.Use.MAIN;
      tasks.stream(exchange, request, out -> explorer.drawPath(film, now, size, use, out));
    }
  }

  void plot(Exchange exchange) throws IOException {
    tasks.stream(exchange, exchange.json(), out -> Plot.send(document.film(), out));
  }

  /** The first terms of the orbit of a view's centre. */
  void orbit(Exchange exchange) throws IOException {
    examineView(
        exchange,
        (location, out) -> {
          Keyframe place = Locations.keyframe(location);
          BigComplex point = place.centre();
          BigComplex c =
              new BigComplex(point.re().round(ORBIT_DIGITS), point.im().round(ORBIT_DIGITS));
          out.send("orbit", Terms.of(place.formula(), c, place.julia(), ORBIT_TERMS));
        });
  }

  void minibrot(Exchange exchange) throws IOException {
    examineView(exchange, (location, out) -> out.send("minibrot", search(location)));
  }

  /** Sends a few dives that go on from a view, each as soon as it is found. */
  void discover(Exchange exchange) throws IOException {
    Json request = exchange.json();
    long seed = request.whole("seed");
    tasks.stream(
        exchange,
        request,
        out -> Ways.from(location(request), seed, threads, way -> out.send("way", way)));
  }

  /** Says why a view is empty, if it is. */
  void emptiness(Exchange exchange) throws IOException {
    examineView(
        exchange,
        (location, out) ->
            NearestDetail.whyEmpty(location, explorer.samplers())
                .ifPresent(kind -> out.send("empty", kind)));
  }

  void detail(Exchange exchange) throws IOException {
    examineView(
        exchange,
        (location, out) ->
            out.send("detail", NearestDetail.from(location, explorer.samplers()).named()));
  }

  void play(Exchange exchange) throws IOException {
    Json request = exchange.json();
    int first = request.whole("frame", 0, Integer.MAX_VALUE);
    Film film = document.film();
    Film draft =
        new Film(document.preset(Player.overrides(film.settings())), explorer.samplers())
            .forwards();
    draft.preload(film.readings());
    tasks.stream(exchange, request, out -> Player.play(draft, first, threads, out));
  }

  Path sound() {
    return Sounds.fileOf(document.film());
  }

  void listen(Exchange exchange) throws IOException {
    tasks.stream(
        exchange, exchange.json(), out -> out.send("heard", Sounds.listen(document.film())));
  }

  /** Goes on from the preset with a dive that follows its soundtrack. */
  void direct(Exchange exchange) throws IOException {
    Json request = exchange.json();
    Wish wish = new Wish(OptionalDouble.empty(), request.whole("seed"), DiveStyle.MIXED, true);
    long revision = request.whole("revision");
    Preset preset = document.preset(List.of());
    String audio = new PresetEditor(preset.sourceText()).values().get(Key.AUDIO.toString());
    if (audio == null) {
      throw new BadInputException("Choose a soundtrack first");
    }
    tasks.stream(
        exchange,
        request,
        out -> {
          try (Job job = new Job(preset.listened(), threads, Progress.SILENT)) {
            String text = new Discovery(job).dive(wish, share -> {}).withAudio(audio).text();
            document.edit(revision, path -> text);
          }
        });
  }

  /**
   * What a render would do: first its file, then the warnings of {@code plan}, and then the
   * estimate.
   */
  void plan(Exchange exchange) throws IOException {
    Json request = exchange.json();
    Renders.Order order = Renders.Order.of(document, request);
    Path target = renders.target(order);
    tasks.stream(
        exchange,
        request,
        out -> {
          out.send("target", Map.of("file", target.toString(), "exists", Files.exists(target)));
          try (Job job = new Job(order.preset(), threads, Progress.SILENT)) {
            out.send("warnings", PathCheck.quick(job, new FrameRange(0, job.film().frames())));
            out.send("estimate", Estimate.of(job));
          }
        });
  }

  /** Runs a task on the view that a request holds. */
  private void examineView(Exchange exchange, BiConsumer<Preset, Messages> work)
      throws IOException {
    Json request = exchange.json();
    tasks.stream(exchange, request, out -> work.accept(location(request), out));
  }

  private Found search(Preset location) {
    Minibrot minibrot =
        MinibrotSearch.inLastView(new Film(location, explorer.samplers()))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "No minibrot was found here; move nearer to the edge of the set"));
    Place place =
        Place.of(Locations.keyframe(location)).at(minibrot.nucleus(), minibrot.log2Zoom());
    double upright = minibrot.upright(location.settings().imaginaryUp());
    return new Found(
        place.with(Key.ROTATION, Figures.trimmed(upright, 2)).named(), minibrot.period());
  }

  private Preset location(Json request) {
    return Locations.of(request.object("view"), document.film().settings());
  }

  /** The page may be a moment behind the preset, so a place that has gone means the last one. */
  private static Playhead playhead(Film film, Json request) {
    if (request.has("frame")) {
      int frame = request.whole("frame", 0, Integer.MAX_VALUE);
      return film.playhead(Math.min(frame, film.frames() - 1));
    }
    List<Integer> numbers = film.preset().keyframes().stream().map(Keyframe::number).toList();
    int index = numbers.indexOf(request.whole("keyframe", Keyframe.IMPLIED, Integer.MAX_VALUE));
    return film.camera()
        .reaching(film.camera().route().keyframe(index < 0 ? numbers.size() - 1 : index));
  }
}
