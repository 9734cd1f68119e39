import assert from "node:assert/strict";
import { test } from "node:test";
import { addressOf, readAddress } from "../../main/resources/mandelreel/studio/address.js";
import { Steps } from "../../main/resources/mandelreel/studio/history.js";
import { snap } from "../../main/resources/mandelreel/studio/snap.js";
import { paletteOf, stopAt, stopsOf } from "../../main/resources/mandelreel/studio/stops.js";

const scene = (version, zoom, pin = null) => ({ version, view: { zoom }, pin });
const zooms = (steps) => steps.list.map((step) => step.scene.view.zoom);

function after(...scenes) {
  const steps = new Steps();
  for (const shown of scenes) {
    steps.note(shown);
    steps.close();
  }
  return steps;
}

test("a gesture is one step, and the same scene is none", () => {
  const steps = after(scene(1, "1"), scene(1, "1"));
  assert.ok(steps.note(scene(1, "2")));
  assert.ok(!steps.note(scene(1, "3")));
  assert.deepEqual(zooms(steps), ["1", "3"]);
});

test("an edit and the move that it causes are one step, whatever tries to end it", () => {
  const steps = after(scene(1, "9"));
  steps.hold();
  steps.note(scene(2, "9"));
  steps.close();
  steps.hold();
  steps.note(scene(2, "1"));
  steps.release();
  steps.release();
  steps.note(scene(2, "5"));
  assert.deepEqual(zooms(steps), ["9", "1", "5"]);
  assert.equal(steps.at(-2).scene.version, 1);
});

test("on the path, a view that arrives late is no step", () => {
  const steps = after(scene(1, "1", { frame: 4 }), scene(1, "7", { frame: 4 }));
  assert.deepEqual(zooms(steps), ["7"]);
});

test("going back keeps the later steps until something else happens", () => {
  const steps = after(scene(1, "1"), scene(1, "2"), scene(2, "3"));
  assert.ok(steps.moveTo(steps.at(-2).id));
  assert.ok(!steps.moveTo(-1));
  assert.equal(steps.at(2).scene.version, 2);
  steps.note(scene(1, "4"));
  assert.deepEqual(zooms(steps), ["1", "4"]);
});

const key =
  (scope) =>
  ([name, fallback]) => ({ name, scope, fallback });
const preset = {
  keys: [
    ...Object.entries({ zoom: "0.35", baseline: "", palette: "ember", slope: "0" }).map(
      key("INHERITED"),
    ),
    ...Object.entries({ formula: "mandelbrot", look: "plain", shader: "none", audio: "none" }).map(
      key("TOP"),
    ),
  ],
  settings: { formula: "tricorn", shader: "v + 1 & #" },
  written: { look: "neon", audio: "private.mp3" },
};

test("an address holds the whole picture, and nothing else", () => {
  const view = { zoom: "1e9", baseline: "auto", palette: "#001030, white", slope: "0" };
  const address = addressOf(view, preset);
  assert.deepEqual(readAddress(`${address}&audio=x`, preset), {
    view,
    settings: { ...preset.settings, look: "neon" },
  });
  assert.doesNotMatch(address, /private|slope/);
});

test("an address of the last release leaves the preset alone", () => {
  assert.deepEqual(readAddress("#zoom=5&slope=0.3", preset), {
    view: { zoom: "5", baseline: "auto", slope: "0.3" },
    settings: {},
  });
});

test("times snap to the nearest beat within reach", () => {
  assert.deepEqual(
    [0.9, 1.3, 1.45].map((time) => snap(time, [0.5, 1, 1.5], 0.15)),
    [1, 1.3, 1.5],
  );
});

test("a new stop takes the color of its place, also across the cycle's end", () => {
  const stops = stopsOf("#000000, #ff8000", []);
  assert.equal(paletteOf([stopAt(stops, 75), ...stops]), "#000000 0%, #ff8000 50%, #804000 75%");
});
