// A gradient as a list of stops, and as a preset writes it.

/** @typedef {{color: string, percent: number}} Stop */

const STOPS_OF_A_NAME = 8;

/**
 * @param {string} palette as the server writes it: a name, or colors that all have a position or all lack one
 * @param {{name: string, colors: string[]}[]} named
 * @returns {Stop[]}
 */
export function stopsOf(palette, named) {
  const colors = named.find(({ name }) => name === palette)?.colors;
  const items =
    colors?.filter((_, i) => i % (colors.length / STOPS_OF_A_NAME) === 0) ?? palette.split(", ");
  return items
    .map((item, index) => {
      const [color, position] = item.split(" ");
      return {
        color,
        percent: position ? Number.parseFloat(position) : (100 * index) / items.length,
      };
    })
    .filter(({ color }) => color.startsWith("#"));
}

/** @param {Stop[]} stops */
export const inOrder = (stops) => [...stops].sort((a, b) => a.percent - b.percent);

/** @param {Stop[]} stops */
export function paletteOf(stops) {
  return inOrder(stops)
    .map(({ color, percent }) => `${color} ${Number(percent.toFixed(2))}%`)
    .join(", ");
}

/**
 * The stops with their neighbours from the cycles before and after, which shape both ends.
 * @param {Stop[]} stops
 */
export function wrapped(stops) {
  const all = inOrder(stops);
  const last = all[all.length - 1];
  return [
    { ...last, percent: last.percent - 100 },
    ...all,
    { ...all[0], percent: all[0].percent + 100 },
  ];
}

/**
 * A new stop, with about the color that the gradient has there.
 * @type {(stops: Stop[], percent: number) => Stop}
 */
export function stopAt(stops, percent) {
  const all = wrapped(stops);
  const next = Math.max(
    1,
    all.findIndex((stop) => stop.percent >= percent),
  );
  const [from, to] = all.slice(next - 1);
  const share = (percent - from.percent) / (to.percent - from.percent || 1);
  const channels = [1, 3, 5].map((at) => {
    const [a, b] = [from, to].map(({ color }) => Number.parseInt(color.slice(at, at + 2), 16));
    return Math.round(a + (b - a) * share)
      .toString(16)
      .padStart(2, "0");
  });
  return { color: `#${channels.join("")}`, percent };
}
