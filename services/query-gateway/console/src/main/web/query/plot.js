// Decides what of an answer a chart shows.

/** @import { Answer, Cell, Interval } from "../types.js" */
import { Exact } from "../api/exact.js";
import { cellText } from "../ui/format.js";

/**
 * @typedef {{ value: Exact, interval: Interval }} Point
 * @typedef {{ name: string, points: (Point | undefined)[] }} Series its points are in the order of the labels
 * @typedef {object} Plot
 * @property {"rows" | "columns" | "line"} form bars that lie or stand, or a line
 * @property {string} measure
 * @property {string} key
 * @property {string[]} labels
 * @property {Series[]} series
 * @property {number} omitted how many labels had no room
 */

const MOST_SERIES = 6;
const MOST_BARS = 40;
const MOST_POINTS = 20_000;

/**
 * @param {Answer} answer
 * @param {number} column
 */
export function intervalsOf({ columns, intervals }, column) {
  const name = columns[column] ?? "";
  return Object.hasOwn(intervals, name) ? intervals[name] : undefined;
}

/**
 * The columns that hold noisy numbers. The others name the groups.
 * @param {Answer} answer
 */
export function measuresOf(answer) {
  const numeric = [...answer.columns.keys()].filter((column) =>
    answer.rows.some((row) => row[column] instanceof Exact),
  );
  const known = numeric.filter((column) => isNoisy(answer, column));
  // An expression around a median has neither an interval nor a rank error.
  return answer.columns.some((_, column) => isNoisy(answer, column)) ? known : numeric.slice(-1);
}

/**
 * @param {Answer} answer
 * @param {number} measure
 * @returns {Plot}
 */
export function plotOf(answer, measure) {
  const { columns, rows } = answer;
  const keys = [...columns.keys()].filter((column) => column !== measure && !isNoisy(answer, column));
  const isFew = (/** @type {number} */ column) => new Set(rows.map((row) => cellText(row[column]))).size <= MOST_SERIES;
  const split = keys.length === 2 ? keys.findLast(isFew) : undefined;
  const along = keys.filter((column) => column !== split);
  const ordered = along.length === 1 && isOrdered(rows.map((row) => row[along[0] ?? 0]));
  const name = columns[measure] ?? "";
  const intervals = intervalsOf(answer, measure);

  /** @type {Map<string, number>} */
  const places = new Map();
  /** @type {Map<string, Series>} */
  const series = new Map();
  rows.forEach((row, index) => {
    const own = split === undefined ? name : cellText(row[split]);
    const target = series.get(own) ?? { name: own, points: [] };
    series.set(own, target);
    let label = along.map((column) => cellText(row[column])).join(" · ") || name;
    // Rows whose keys are not all selected must not hide each other.
    if (target.points[places.get(label) ?? -1]) {
      label = `${label} (row ${index + 1})`;
    }
    const place = places.get(label) ?? places.size;
    places.set(label, place);
    const value = row[measure];
    target.points[place] = value instanceof Exact ? { value, interval: intervals?.[index] ?? null } : undefined;
  });

  const bars = Math.floor(MOST_BARS / series.size);
  const form = ordered ? (places.size > bars ? "line" : "columns") : "rows";
  const labels = [...places.keys()].slice(0, form === "line" ? MOST_POINTS : bars);
  return {
    form,
    measure: name,
    key: along.map((column) => columns[column]).join(" and "),
    labels,
    series: [...series.values()].map((each) => ({ ...each, points: labels.map((_, place) => each.points[place]) })),
    omitted: places.size - labels.length,
  };
}

/**
 * @param {Answer} answer
 * @param {number} column
 */
function isNoisy(answer, column) {
  return (
    intervalsOf(answer, column) !== undefined || Object.hasOwn(answer.rank_error ?? {}, answer.columns[column] ?? "")
  );
}

/**
 * Whether these are numbers or dates that first appear in rising order.
 * @param {(Cell | undefined)[]} cells
 */
function isOrdered(cells) {
  const places = cells.map((cell) => {
    if (cell instanceof Exact) {
      return cell.value;
    }
    return typeof cell === "string" && /^\d{4}-\d\d(-\d\d)?$/.test(cell) ? Date.parse(cell) : Number.NaN;
  });
  const distinct = [...new Set(places)];
  return distinct.length > 1 && distinct.every((place, index) => place > (distinct[index - 1] ?? -Infinity));
}
