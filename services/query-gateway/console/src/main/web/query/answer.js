/** @import { Reply } from "../api/gateway.js" */
/** @import { Answer, Cell, Request } from "../types.js" */
import { Exact, margin, parseExact } from "../api/exact.js";
import { downloads, provenance } from "../run/result.js";
import { fill, h } from "../ui/dom.js";
import { asked, cellText, counted, grouped } from "../ui/format.js";
import { emptyState, heading, option } from "../ui/parts.js";
import { table } from "../ui/table.js";
import { answerChart } from "./answer-chart.js";
import { intervalsOf, measuresOf, plotOf } from "./plot.js";

/**
 * @param {Reply} reply
 * @param {Request} request
 */
export function answerView(reply, request) {
  /** @type {Answer} */
  const answer = parseExact(reply.text);
  const notes = Object.entries(answer.rank_error ?? {}).map(
    ([name, rows]) => `${name} is within ${grouped(rows)} rows of the exact choice, 95% of the time.`,
  );
  if (Object.keys(answer.intervals).length > 0) {
    notes.unshift("Each interval, and each ±, holds the true value 95% of the time.");
  }
  return [
    heading(
      "Answer",
      h("span", { class: "note grow" }, counted(answer.rows.length, "row")),
      downloads(answer, reply, () => csvRows(answer)),
    ),
    h("code", { class: "asked" }, asked(request)),
    answer.rows.length === 0
      ? emptyState("No rows", "HAVING, LIMIT and OFFSET act on the noisy values, and left none.")
      : h("div", { class: "figures" }, figure(answer), answerTable(answer)),
    h("p", { class: "note" }, notes.join(" ")),
    provenance(answer),
  ];
}

/** @param {Answer} answer */
function figure(answer) {
  const measures = measuresOf(answer);
  if (measures.length === 0) {
    return undefined;
  }
  const place = h("div");
  const choice = h("select", {}, ...measures.map((column) => option(`${column}`, answer.columns[column])));
  const draw = () => fill(place, ...answerChart(plotOf(answer, Number(choice.value))));
  choice.addEventListener("change", draw);
  draw();
  return h("div", {}, measures.length > 1 && h("label", { class: "inline note" }, "Chart of", choice), place);
}

/** @param {Answer} answer */
function answerTable(answer) {
  const measures = measuresOf(answer);
  const headings = answer.columns.map((title, column) => ({
    title,
    class: measures.includes(column) ? "number" : "",
  }));
  return table("The answer", headings, answer.rows.length, (row) =>
    (answer.rows[row] ?? []).map((cell, column) => {
      if (!(cell instanceof Exact) || !measures.includes(column)) {
        return cell === null ? h("i", { class: "muted" }, "NULL") : cellText(cell);
      }
      const interval = intervalsOf(answer, column)?.[row];
      return h(
        "span",
        { title: interval ? `${grouped(interval[0])} to ${grouped(interval[1])}` : undefined },
        grouped(cell),
        interval ? h("span", { class: "margin" }, ` ± ${grouped(margin(cell, interval))}`) : undefined,
      );
    }),
  );
}

/**
 * The answer's own columns, and after them the ends of each interval.
 * @param {Answer} answer
 * @returns {Cell[][]}
 */
function csvRows({ columns, rows, intervals }) {
  const ranged = Object.entries(intervals);
  return [
    [...columns, ...ranged.flatMap(([name]) => [`${name}_low`, `${name}_high`])],
    ...rows.map((cells, row) => [...cells, ...ranged.flatMap(([, each]) => each[row] ?? [null, null])]),
  ];
}
