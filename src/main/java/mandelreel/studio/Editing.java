package mandelreel.studio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mandelreel.export.Draft;
import mandelreel.importer.Imported;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.preset.palette.PaletteFiles;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.TextFile;
import mandelreel.studio.edit.Document;
import mandelreel.studio.edit.Locations;
import mandelreel.studio.edit.Opener;
import mandelreel.studio.edit.PathEditor;
import mandelreel.studio.edit.Place;
import mandelreel.studio.http.Exchange;
import mandelreel.studio.http.Json;
import mandelreel.studio.http.Refusal;
import org.jspecify.annotations.Nullable;

/** The routes that edit, save or render the preset. Each answers with how things then stand. */
final class Editing {
  private static final List<Key> SETTINGS =
      List.of(Key.FORMULA, Key.SIZE, Key.FPS, Key.DURATION, Key.PALETTE, Key.LOOK, Key.TRANSFER);
  private static final List<Key> TIMING = List.of(Key.TIME, Key.HOLD);
  private static final int MOST_VIEWS = 16;
  private static final long NO_REVISION = -1;

  record State(Document.Status preset, Renders.@Nullable Status render, List<String> warnings) {}

  private final Document document;
  private final Opener opener;
  private final Renders renders;

  Editing(Document document, Opener opener, Renders renders) {
    this.document = document;
    this.opener = opener;
    this.renders = renders;
  }

  void command(String name, Exchange exchange) throws IOException {
    Json request = exchange.json();
    long revision = request.has("revision") ? request.whole("revision") : NO_REVISION;
    switch (name) {
      case "state" -> {}
      case "edit" -> document.edit(revision, path -> edit(path, request));
      case "undo" -> document.undo();
      case "redo" -> document.redo();
      case "save" -> document.save();
      case "revert" -> document.revert();
      case "render" -> render(request.flag("draft"));
      case "cancel" -> renders.cancel();
      default -> throw new Refusal(Refusal.NOT_FOUND, "There is no such route");
    }
    exchange.sendJson(new State(document.status(revision), renders.status(), List.of()));
  }

  /** The text with its unsaved edits. */
  void text(Exchange exchange) throws IOException {
    exchange.sendJson(Map.of("text", document.text()));
  }

  /** Opens a file that the request holds. A palette colors the preset instead of replacing it. */
  void open(Exchange exchange) throws IOException {
    String name = String.valueOf(exchange.parameter("name"));
    Imported file =
        opener.read(name, exchange.body(TextFile.MAX_BYTES), exchange.parameter("entry"));
    List<String> warnings = new ArrayList<>(file.warnings());
    if (PaletteFiles.isPalette(name)) {
      Preset colored = Presets.parse(file.text(), file.name(), List.of());
      String colors = colored.settings().style().palette().toString();
      document.edit(document.status(NO_REVISION).revision(), path -> path.set(Key.PALETTE, colors));
      Stream.of(Key.INTERIOR, Key.PHASE, Key.SMOOTH)
          .filter(key -> colored.origins().containsKey(key.toString()))
          .forEach(
              key ->
                  warnings.add(
                      file.name() + ": warning: only its colours were taken, not its " + key));
    } else {
      document.open(opener.unsaved(file.name(), file.text()));
    }
    exchange.sendJson(new State(document.status(NO_REVISION), renders.status(), warnings));
  }

  private String edit(PathEditor path, Json request) {
    return switch (request.text("action")) {
      case "add" -> path.add(number(request, "keyframe"), place(request.object("view")));
      case "extend" ->
          path.addAll(
              number(request, "keyframe"),
              request.objects("views", MOST_VIEWS).stream().map(this::place).toList());
      case "update" -> path.update(number(request, "keyframe"), place(request.object("view")));
      case "delete" -> path.delete(number(request, "keyframe"));
      case "move" -> path.move(number(request, "keyframe"), number(request, "to"));
      case "time" ->
          path.set(number(request, "keyframe"), key(request, TIMING), request.text("value"));
      case "set" -> path.set(key(request, SETTINGS), request.text("value"));
      default -> throw new Refusal(Refusal.MALFORMED, "There is no such action");
    };
  }

  private void render(boolean draft) {
    Preset full = document.preset(List.of());
    renders.start(draft ? document.preset(Draft.overrides(full.settings())) : full, draft);
  }

  private Place place(Json view) {
    Preset location = Locations.of(view, document.film().settings());
    return Place.of(Locations.keyframe(location));
  }

  private static int number(Json request, String name) {
    return request.whole(name, Keyframe.IMPLIED, Integer.MAX_VALUE);
  }

  private static Key key(Json request, List<Key> allowed) {
    String name = request.text("key");
    return allowed.stream()
        .filter(key -> key.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> new Refusal(Refusal.MALFORMED, "key must be one of " + allowed));
  }
}
