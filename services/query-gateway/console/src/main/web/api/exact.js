// JSON numbers with all their digits. A sum can have 38, and a double keeps 15.

export class Exact {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
  }

  /** The nearest double, for charts. */
  get value() {
    return Number(this.text);
  }

  toString() {
    return this.text;
  }
}

/**
 * As JSON.parse, with every number an Exact.
 * @template T
 * @param {string} json
 * @returns {T}
 */
export function parseExact(json) {
  /** @type {(key: string, value: unknown, context?: { source: string }) => unknown} */
  const keepSource = (_key, value, context) => (typeof value === "number" ? new Exact(context?.source ?? "") : value);
  return JSON.parse(json, keepSource);
}

/** Whether this browser gives a reviver the text of a number. */
export const keepsDigits = String(parseExact("1.0")) === "1.0";

/**
 * The longer side of an interval, so that ± never claims more than the interval does. All are plain decimals.
 * @param {Exact} value
 * @param {[Exact, Exact]} interval
 */
export function margin(value, [low, high]) {
  const scale = Math.max(...[value, low, high].map((number) => number.text.split(".")[1]?.length ?? 0));
  /** @param {Exact} number */
  const units = (number) => {
    const [whole, fraction = ""] = number.text.split(".");
    return BigInt(whole + fraction.padEnd(scale, "0"));
  };
  const below = units(value) - units(low);
  const above = units(high) - units(value);
  // biome-ignore lint/complexity/useMathMinMax: Math.max takes no BigInt.
  const digits = String(below > above ? below : above).padStart(scale + 1, "0");
  return new Exact(scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}
