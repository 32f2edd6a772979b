// Values as people read them. Numbers are written as in SQL, whatever the browser's language.

/** @import { Cell, Column, Request } from "../types.js" */

/**
 * Every digit, with commas between thousands.
 * @param {{ toString(): string }} number
 */
export function grouped(number) {
  return String(number).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/**
 * @param {number} number
 * @param {"halfExpand" | "floor" | "ceil"} roundingMode
 */
export function rounded(number, digits = 3, roundingMode = "halfExpand") {
  const notation = number !== 0 && Math.abs(number) < 1e-4 ? "scientific" : "standard";
  return number.toLocaleString("en", { maximumSignificantDigits: digits, notation, roundingMode }).toLowerCase();
}

/**
 * Neither a little nor nearly all is rounded away.
 * @param {number} share
 */
export function percent(share) {
  if (share > 1e-12 && share < 0.0001) {
    return "<0.01%";
  }
  return share > 0.999 && share < 1 - 1e-12 ? ">99.9%" : `${rounded(100 * Number(share.toFixed(4)))}%`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string | number} time */
export function moment(time) {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/**
 * @param {Cell | undefined} cell
 * @returns {string}
 */
export function cellText(cell) {
  return Array.isArray(cell) ? cell.map(cellText).join(", ") : String(cell ?? "NULL");
}

/** @param {Column} column */
export function bounds({ min, max, values }) {
  return values?.join(", ") ?? (min === undefined ? "" : `${min} to ${max}`);
}

/** @param {Request} request */
export function asked(request) {
  return "sql" in request
    ? request.sql
    : `Model of ${request.label} in ${request.dataset}, from ${request.features.join(", ")}`;
}
