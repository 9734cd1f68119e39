// Exact decimal numbers. A centre may have any number of digits, and a zoom any exponent.

/** @typedef {{digits: bigint, exponent: number}} Decimal digits x 10^exponent */

const PLAIN = /^(-?\d+)(?:\.(\d+))?(?:e([-+]?\d+))?$/;

/** @param {number} exponent */
const tenTo = (exponent) => 10n ** BigInt(exponent);

/**
 * Reads a number in the plain form that the server and {@link format} write.
 * @param {string} text
 * @returns {Decimal}
 */
export function parse(text) {
  const parts = PLAIN.exec(text);
  if (!parts) {
    throw new RangeError(`${text} is not a number`);
  }
  const [, whole, fraction = "", exponent = "0"] = parts;
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/**
 * Every digit, with an exponent only where the number is very small or large.
 * @param {Decimal} value
 */
export function format({ digits, exponent }) {
  if (digits === 0n) {
    return "0";
  }
  const sign = digits < 0n ? "-" : "";
  const all = (digits < 0n ? -digits : digits).toString();
  const point = all.length + exponent;
  let end = all.length;
  while (all[end - 1] === "0") {
    end--;
  }
  const text = all.slice(0, end);
  if (point < -8 || point > 6) {
    return `${sign}${text[0]}${end > 1 ? "." : ""}${text.slice(1)}e${point - 1}`;
  }
  if (point <= 0) {
    return `${sign}0.${"0".repeat(-point)}${text}`;
  }
  return (
    sign + text.slice(0, point).padEnd(point, "0") + (end > point ? "." : "") + text.slice(point)
  );
}

/**
 * @param {number} factor
 * @param {number} tens
 * @returns {Decimal} factor x 10^tens
 */
export function scaled(factor, tens) {
  const { digits, exponent } = parse(factor.toExponential());
  return { digits, exponent: exponent + tens };
}

/**
 * @param {Decimal} a
 * @param {Decimal} b
 * @returns {Decimal}
 */
export function add(a, b) {
  const exponent = Math.min(a.exponent, b.exponent);
  return {
    digits: a.digits * tenTo(a.exponent - exponent) + b.digits * tenTo(b.exponent - exponent),
    exponent,
  };
}

/**
 * @param {Decimal} a
 * @param {Decimal} b
 */
export function subtract(a, b) {
  return add(a, { digits: -b.digits, exponent: b.exponent });
}

/**
 * @param {Decimal} value
 * @param {number} decimals
 * @returns {Decimal}
 */
export function round(value, decimals) {
  if (value.exponent >= -decimals) {
    return value;
  }
  const unit = tenTo(-decimals - value.exponent);
  const half = value.digits < 0n ? -unit / 2n : unit / 2n;
  return { digits: (value.digits + half) / unit, exponent: -decimals };
}

/**
 * @param {Decimal} value
 * @param {number} tens
 * @returns {number} value x 10^tens, which may be zero or infinite
 */
export function toNumber(value, tens) {
  return Number(`${value.digits}e${value.exponent + tens}`);
}

/**
 * @param {Decimal} value above zero
 * @returns {{mantissa: number, tens: number}} with a mantissa from 1 to 10
 */
export function scientific(value) {
  const tens = value.digits.toString().length - 1 + value.exponent;
  return { mantissa: toNumber(value, -tens), tens };
}
