// Numbers for people, the same in every locale.

/** @param {number} seconds */
export function clock(seconds) {
  const hundredths = Math.round(seconds * 100);
  const rest = ((hundredths % 6000) / 100).toFixed(2).padStart(5, "0");
  return `${Math.floor(hundredths / 6000)}:${rest}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 60) {
    return `${seconds.toFixed(seconds < 10 ? 2 : 0)} s`;
  }
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes} min ${Math.floor(seconds % 60)} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/**
 * @param {number} value
 * @param {string} unit
 */
export function metric(value, unit) {
  const step = Math.max(0, Math.min(3, Math.floor(Math.log10(value) / 3)));
  return `${Number((value / 1000 ** step).toPrecision(3))} ${["", "k", "M", "G"][step]}${unit}`;
}

/** @param {number} decades a number's base-10 logarithm, since a zoom need not fit a double */
export function power(decades) {
  if (decades < 5) {
    return String(Number((10 ** decades).toPrecision(3)));
  }
  const [mantissa, carry] = (10 ** (decades % 1)).toExponential(1).split("e");
  return `${Number(mantissa)}e${Math.floor(decades) + Number(carry)}`;
}
