/** @import { Context, Dataset, Page } from "../types.js" */
/** @import { Attendance } from "./attendance.js" */
import { h } from "../ui/dom.js";
import { bounds, counted, rounded } from "../ui/format.js";
import { heading } from "../ui/parts.js";
import { table } from "../ui/table.js";

const HEADINGS = [{ title: "Column" }, { title: "Type" }, { title: "Bounds or values", class: "wide" }];

/**
 * @param {Context} context
 * @param {Attendance} attendance
 * @returns {Page}
 */
export function datasetsPage(context, attendance) {
  return {
    name: "datasets",
    title: "Datasets",
    element: h(
      "div",
      { class: "stack" },
      h("h1", { class: "unseen" }, "Datasets"),
      attendance.card,
      ...context.datasets.map((dataset) => datasetCard(dataset, () => context.explore(dataset))),
    ),
    shown: () => attendance.refresh(),
  };
}

/**
 * @param {Dataset} dataset
 * @param {() => void} explore
 */
function datasetCard({ name, budget, privacy_unit: unit, columns }, explore) {
  const listed = Object.entries(columns);
  const composition = budget.composition === "zcdp" ? "zCDP" : "basic";
  const protects = unit
    ? `Protects each ${unit.column}, with up to ${counted(unit.max_rows.value, "row")} at a holder.`
    : "Protects each row.";
  return h(
    "div",
    { class: "card dataset" },
    heading(name, h("button", { type: "button", "aria-label": `Query ${name}`, onclick: explore }, "Query")),
    h(
      "p",
      { class: "muted" },
      `A budget of ε ${budget.epsilon} and δ ${rounded(budget.delta.value)}, under ${composition} composition. `,
      `${protects} Values beyond their bounds are clamped.`,
    ),
    table(`The columns of ${name}`, HEADINGS, listed.length, (row) => {
      const [title, column] = listed[row] ?? [];
      return [h("code", {}, title), column?.type, column && bounds(column)];
    }),
  );
}
