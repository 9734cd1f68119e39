// The one history, which both Undo and the browser's Back walk through.

/**
 * @typedef {object} Scene all that decides what the page shows
 * @property {number} version of the preset's text
 * @property {import("./view.js").View} view
 * @property {import("./state.js").Pin | null} pin
 * @property {number} selected
 * @property {string} address
 */

/** @typedef {{id: number, scene: Scene}} Step */

const MOST_STEPS = 200;

/** @type {(a: Scene, b: Scene) => boolean} On the path, the view follows from the rest. */
const same = (a, b) =>
  a.version === b.version && JSON.stringify(a.pin ?? a.view) === JSON.stringify(b.pin ?? b.view);

export class Steps {
  /** @type {Step[]} */
  list = [];
  cursor = -1;

  /** Whether the present step is still going on, and takes in further changes. */
  #open = false;
  #holds = 0;
  #lastId = Date.now();

  /** @returns {Step | undefined} the present step, or one before or after it */
  at(offset = 0) {
    return this.list[this.cursor + offset];
  }

  /**
   * Takes note of what is shown, and says whether that began a new step.
   * @param {Scene} scene
   */
  note(scene) {
    const present = this.at();
    if (present && (this.#open || same(present.scene, scene))) {
      present.scene = scene;
      return false;
    }
    this.list = [...this.list.slice(0, this.cursor + 1), { id: ++this.#lastId, scene }].slice(
      -MOST_STEPS,
    );
    this.cursor = this.list.length - 1;
    this.#open = true;
    return true;
  }

  /** Ends the present step, unless something holds it open. */
  close() {
    this.#open &&= this.#holds > 0;
  }

  /** Makes one step of all that happens until the matching release. */
  hold() {
    this.close();
    this.#holds++;
  }

  release() {
    this.#holds = Math.max(0, this.#holds - 1);
    this.close();
  }

  /**
   * Makes a step the present one, and says whether it is known.
   * @param {number} id
   */
  moveTo(id) {
    const index = this.list.findIndex((step) => step.id === id);
    this.cursor = index < 0 ? this.cursor : index;
    this.#open = false;
    return index >= 0;
  }
}
