// Requests to the studio's server. The routes are private to this page.

const TOKEN = "mandelreel-token";
const LENGTHS_BYTES = 8;
const page = Math.random().toString(36).slice(2);
let serial = 0;

/**
 * @typedef {object} Problem one thing that is wrong with the input
 * @property {"INVALID" | "UNREADABLE" | "UNWRITABLE" | "ENTRY_NEEDED"} kind
 * @property {string} source
 * @property {number} line
 * @property {string} cause
 */

/** The server said no, or with status 0 did not answer. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {{reason: string, problems?: Problem[]}} body
   */
  constructor(status, { reason, problems = [] }) {
    super(reason);
    this.status = status;
    this.problems = problems;
  }
}

/** Moves the token out of the address, so that a shared address does not carry it. */
export function takeToken() {
  const given = new URLSearchParams(location.search).get("token");
  if (given) {
    localStorage.setItem(TOKEN, given);
    history.replaceState(null, "", `/${location.hash}`);
  }
}

export const token = () => localStorage.getItem(TOKEN) ?? "";

/**
 * @param {string} route
 * @param {object} body a file, or what is sent as JSON
 * @param {AbortSignal} [signal]
 */
async function send(route, body, signal) {
  const response = await fetch(`/api/${route}`, {
    method: "POST",
    headers: { "X-Token": token() },
    body: body instanceof Blob ? body : JSON.stringify(body),
    signal,
  }).catch(() => {
    const reason = "The studio does not answer. Is it still running in your terminal?";
    throw new Refusal(0, { reason });
  });
  if (!response.ok) {
    throw new Refusal(response.status, await response.json());
  }
  return response;
}

/**
 * @param {string} route
 * @param {object} body
 */
export async function ask(route, body) {
  return (await send(route, body)).json();
}

/** @typedef {Record<string, (value: any, pixels: Uint8ClampedArray<ArrayBuffer>) => void>} Handlers */

/**
 * Starts a computation in place of the last with this purpose. Each message goes to its handler.
 * @param {string} route
 * @param {string} purpose
 * @param {object} body
 * @param {AbortSignal} signal
 * @param {Handlers} handlers
 * @returns {Promise<boolean>} whether it came to its end, and was not cancelled
 */
export async function stream(route, purpose, body, signal, handlers) {
  try {
    const request = { ...body, purpose: `${page} ${purpose}`, serial: ++serial };
    const response = await send(route, request, signal);
    const read = reader(/** @type {ReadableStream<Uint8Array>} */ (response.body));
    let done = false;
    for (let head = await read(LENGTHS_BYTES); head; head = await read(LENGTHS_BYTES)) {
      const lengths = new DataView(head.buffer);
      const json = await read(lengths.getUint32(0));
      const pixels = await read(lengths.getUint32(4));
      if (!json || !pixels || signal.aborted) {
        return false;
      }
      const [[kind, value]] = Object.entries(JSON.parse(new TextDecoder().decode(json)));
      if (kind === "error") {
        throw new Refusal(422, value);
      }
      done ||= kind === "done";
      handlers[kind]?.(value, pixels);
    }
    return done && !signal.aborted;
  } catch (error) {
    if (signal.aborted) {
      return false;
    }
    throw error;
  }
}

/**
 * Returns a function that reads exactly so many bytes, or null at the end.
 * @param {ReadableStream<Uint8Array>} body
 */
function reader(body) {
  const chunks = body.getReader();
  /** @type {Uint8Array} */
  let rest = new Uint8Array();
  return async (/** @type {number} */ length) => {
    const bytes = new Uint8ClampedArray(length);
    for (let filled = 0; filled < length; ) {
      if (rest.length === 0) {
        const { value } = await chunks.read();
        if (!value) {
          return null;
        }
        rest = value;
      }
      const part = rest.subarray(0, length - filled);
      bytes.set(part, filled);
      filled += part.length;
      rest = rest.subarray(part.length);
    }
    return bytes;
  };
}
