/** @import { Reply } from "../api/gateway.js" */
/** @import { Model, Request, Result } from "../types.js" */
import { Exact, parseExact } from "../api/exact.js";
import { downloads, provenance } from "../run/result.js";
import { chart, labelAxis } from "../ui/chart.js";
import { h } from "../ui/dom.js";
import { asked, cellText, rounded } from "../ui/format.js";
import { heading } from "../ui/parts.js";
import { table } from "../ui/table.js";

/** @typedef {{ name: string, coefficient: Exact, effect: number }} Term */

const MOST_BARS = 16;

/**
 * @param {Reply} reply
 * @param {Request} request
 */
export function modelView(reply, request) {
  /** @type {Result & { model: Model }} */
  const result = parseExact(reply.text);
  const { model } = result;
  const terms = termsOf(model);
  const listed = [{ name: "(intercept)", coefficient: model.intercept }, ...terms];
  const target = model.positive ? `${model.label} = ${model.positive.map(cellText).join(" or ")}` : model.label;
  const headings = [{ title: "Term" }, { title: "Coefficient", class: "number" }];
  return [
    heading(
      "Coefficients",
      h("span", { class: "note grow" }, `A ${model.kind} model of ${target}`),
      downloads(result, reply, () => [["term", "coefficient"], ...listed.map((term) => [term.name, term.coefficient])]),
    ),
    h("code", { class: "asked" }, asked(request)),
    h(
      "div",
      { class: "figures" },
      effectChart(terms),
      table("The coefficients", headings, listed.length, (row) => {
        const term = listed[row];
        return [term?.name, term && h("span", { title: term.coefficient.text }, rounded(term.coefficient.value, 5))];
      }),
    ),
    h(
      "p",
      { class: "note" },
      "Coefficients are in their columns' own units. So that they compare, the chart shows a number's over its ",
      "whole range, and a category's values against their mean. ",
      model.kind === "logistic" && "The log-odds are the score divided by the length of the scaled row.",
    ),
    provenance(result),
  ];
}

/**
 * @param {Model} model
 * @returns {Term[]}
 */
function termsOf({ preprocessing, coefficients }) {
  return preprocessing.features.flatMap(({ name, min, max }) => {
    const own = coefficients[name] ?? {};
    if (own instanceof Exact) {
      return [{ name, coefficient: own, effect: own.value * ((max?.value ?? 1) - (min?.value ?? 0)) }];
    }
    // What a category's values have in common only moves the intercept.
    const mean = Object.values(own).reduce((sum, { value }) => sum + value, 0) / Object.keys(own).length;
    return Object.entries(own).map(([value, coefficient]) => ({
      name: `${name} = ${value}`,
      coefficient,
      effect: coefficient.value - mean,
    }));
  });
}

/** @param {Term[]} terms */
function effectChart(terms) {
  const largest = terms.toSorted((one, other) => Math.abs(other.effect) - Math.abs(one.effect)).slice(0, MOST_BARS);
  const labels = largest.map(({ name }) => name);
  const title = `Effect on the score${terms.length > MOST_BARS ? `: the largest ${MOST_BARS}` : ""}`;
  return chart(title, 70 + 28 * largest.length, (palette) => ({
    type: "bar",
    data: {
      labels,
      datasets: [
        {
          data: largest.map(({ effect }) => effect),
          backgroundColor: largest.map(({ effect }) => palette(effect < 0 ? "series-2" : "series-1")),
          borderRadius: 3,
          maxBarThickness: 20,
        },
      ],
    },
    options: {
      indexAxis: "y",
      scales: { x: { title: { display: true, text: title }, ticks: { maxTicksLimit: 7 } }, y: labelAxis(labels) },
      plugins: { legend: { display: false } },
    },
  }));
}
