/** @import { Dataset } from "../types.js" */
import { h } from "../ui/dom.js";
import { bounds } from "../ui/format.js";
import { identifier } from "./language.js";

/**
 * A dataset's columns, each a button that writes its name.
 * @param {Dataset} dataset
 * @param {(name: string) => void} insert
 */
export function columnList(dataset, insert) {
  const items = Object.entries(dataset.columns).map(([name, column]) =>
    h(
      "li",
      {},
      h(
        "button",
        { type: "button", onclick: () => insert(identifier(name)) },
        h("code", {}, name),
        h("span", { class: "note" }, column.type),
        h("span", { class: "note bounds" }, bounds(column).slice(0, 200)),
      ),
    ),
  );
  return h("ul", { class: "columns", "aria-label": "Columns. Choose one to write its name" }, ...items);
}

/**
 * A first question that suits the dataset.
 * @param {Dataset} dataset
 */
export function starterQuery(dataset) {
  const [category] = Object.entries(dataset.columns).find(([, column]) => column.type === "category") ?? [];
  const from = `FROM ${identifier(dataset.name)}`;
  if (category === undefined) {
    return `SELECT COUNT(*) AS total\n${from}`;
  }
  return `SELECT ${identifier(category)}, COUNT(*) AS total\n${from}\nGROUP BY ${identifier(category)}`;
}
