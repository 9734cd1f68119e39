// Finding and making elements. Text only ever enters the page as text nodes.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new TypeError(`The page has no ${type.name} #${id}`);
  }
  return found;
}

/** @param {string} id */
export const element = (id) => find(id, HTMLElement);

/** @param {string} id */
export const button = (id) => find(id, HTMLButtonElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {(Node | string)[]} children
 */
export function make(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

/**
 * Clears a canvas, and returns a sharp context that measures in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function blank(canvas) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const context = contextOf(canvas);
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

/** @param {string} name of a CSS variable, without its dashes */
export function color(name) {
  return getComputedStyle(document.body).getPropertyValue(`--${name}`);
}

/**
 * Returns a function that schedules the painting, once for each screen refresh.
 * @param {() => void} paint
 */
export function oncePerFrame(paint) {
  let scheduled = false;
  return () => {
    if (!scheduled) {
      scheduled = true;
      requestAnimationFrame(() => {
        scheduled = false;
        paint();
      });
    }
  };
}

/**
 * Lets an element be dragged sideways. A press without a move stays a click.
 * @param {HTMLElement} handle
 * @param {(shift: number, x: number) => void} move
 * @param {(completed: boolean) => void} drop
 */
export function draggable(handle, move, drop) {
  /** @type {number | null} */
  let start = null;
  let moved = false;
  handle.addEventListener("pointerdown", (event) => {
    if (event.button === 0) {
      start = event.clientX;
      moved = false;
      handle.setPointerCapture(event.pointerId);
    }
  });
  handle.addEventListener("pointermove", (event) => {
    if (start !== null && (moved || Math.abs(event.clientX - start) > 4)) {
      moved = true;
      move(event.clientX - start, event.clientX);
    }
  });
  /** @param {PointerEvent} event */
  const end = (event) => {
    if (start !== null && moved) {
      drop(event.type === "pointerup");
    }
    start = null;
  };
  handle.addEventListener("pointerup", end);
  handle.addEventListener("pointercancel", end);
  handle.addEventListener(
    "click",
    (event) => {
      if (moved) {
        event.stopImmediatePropagation();
      }
      moved = false;
    },
    { capture: true },
  );
}
