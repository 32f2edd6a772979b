// Small pieces that several pages use.

/** @import { Child } from "./dom.js" */
/** @import { Dataset } from "../types.js" */
import { Problem } from "../api/problem.js";
import { h } from "./dom.js";

export function brand() {
  return h("span", { class: "brand" }, h("img", { src: "console/icon.svg", alt: "" }), "Sotto");
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  return h("label", { class: "field" }, h("span", {}, label), control);
}

/**
 * @param {string} value
 * @param {string} label
 */
export function option(value, label = value) {
  return h("option", { value }, label);
}

/**
 * @param {Dataset[]} datasets
 * @param {(dataset: Dataset) => void} onPick
 */
export function datasetPicker(datasets, onPick) {
  const select = h("select", {}, ...datasets.map(({ name }) => option(name)));
  select.addEventListener("change", () => {
    const dataset = datasets[select.selectedIndex];
    if (dataset) {
      onPick(dataset);
    }
  });
  return select;
}

/**
 * A card's first row: its title, and then its tools.
 * @param {string} title
 * @param {Child[]} tools
 */
export function heading(title, ...tools) {
  return h("div", { class: "heading" }, h("h2", {}, title), ...tools);
}

/**
 * @param {string} title
 * @param {string} text
 */
export function emptyState(title, text) {
  return h("div", { class: "empty" }, h("strong", {}, title), h("p", {}, text));
}

/**
 * @param {unknown} failure
 * @param {Child[]} more
 */
export function problemBox(failure, ...more) {
  const { title, message } = Problem.from(failure);
  return h("div", { class: "problem", role: "alert" }, h("strong", {}, title), h("p", {}, message), ...more);
}

/**
 * A budget as a bar: what is spent, and what is about to be. The text beside it says the same.
 * @param {number} spent
 */
export function meter(spent, planned = 0) {
  const parts = Object.entries({ spent, planned })
    .filter(([, share]) => share > 0)
    .map(([name, share]) => {
      const part = h("span", { class: name });
      part.style.width = `${Math.min(100, 100 * share)}%`;
      return part;
    });
  return h("div", { class: "meter", "aria-hidden": "true" }, ...parts);
}
