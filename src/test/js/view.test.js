import assert from "node:assert/strict";
import test from "node:test";
import { format, parse } from "../../main/resources/mandelreel/studio/decimal.js";
import { clock, power } from "../../main/resources/mandelreel/studio/figures.js";
import {
  alike,
  centred,
  placement,
  spotOf,
  WHOLE_SET,
  zoomed,
} from "../../main/resources/mandelreel/studio/view.js";

const CENTRE = { x: 0, y: 0 };
const close = (actual, expected) =>
  assert.ok(Math.abs(actual - expected) < 1e-5, `${actual} is not ${expected}`);

test("numbers keep every digit", () => {
  for (const text of [
    "0",
    "-0.8",
    "1200",
    "12.5",
    "0.00012",
    "-1.5e-40",
    "1e100000",
    `0.${"7".repeat(9000)}`,
  ]) {
    assert.equal(format(parse(text)), text);
  }
  assert.throws(() => parse("1,5"), RangeError);
});

test("a pan is exact at any depth", () => {
  const view = { ...WHOLE_SET, re: "-1.75", im: "0", zoom: "2e99999" };
  const moved = centred(view, { x: -0.5, y: 0.25 }, false);
  assert.equal(moved.re, `-1.75${"0".repeat(99997)}25`);
  assert.equal(moved.im, "1.25e-100000");
});

test("a picture turned clockwise has the real axis pointing down", () => {
  const view = { ...WHOLE_SET, re: "0", zoom: "1", rotation: "90" };
  assert.deepEqual(centred(view, { x: 0, y: 0.5 }, false), { ...view, re: "0.5" });
  assert.deepEqual(centred(view, { x: 0.5, y: 0 }, true), { ...view, im: "0.5" });
});

test("zooming leaves the point under the pointer there", () => {
  const spot = { x: 0.7, y: -0.3 };
  for (const zoom of ["0.35", "9.9e15", "3e400", "1e99990"]) {
    for (const factor of [0.3, 1.01, 4]) {
      const view = { ...WHOLE_SET, zoom, rotation: "33" };
      const point = centred(view, spot, true);
      const after = zoomed(view, factor, spot, true);
      const { x, y } = spotOf(after, parse(point.re), parse(point.im), true);
      close(x, spot.x);
      close(y, spot.y);
      close(placement(after, view, true).scale, factor);
    }
  }
});

test("zooming at the centre keeps its digits, and stops at the limits", () => {
  const view = { ...WHOLE_SET, re: `0.${"3".repeat(500)}`, zoom: "8e99999" };
  assert.deepEqual(zoomed(view, 4, CENTRE, false), { ...view, zoom: "1e100000" });
  assert.equal(zoomed({ ...view, zoom: "5" }, 0.5, CENTRE, false).re, view.re);
  assert.equal(zoomed({ ...view, zoom: "0.01" }, 0.5, CENTRE, false).zoom, "0.01");
});

test("views are alike however their numbers are spelt", () => {
  assert.ok(alike({ ...WHOLE_SET, zoom: "1e6" }, { ...WHOLE_SET, zoom: "1000000" }));
  assert.ok(!alike(WHOLE_SET, { ...WHOLE_SET, im: "1e-900" }));
});

test("figures round up into the next unit", () => {
  assert.equal(clock(59.999), "1:00.00");
  assert.equal(power(999.9999), "1e1000");
});
