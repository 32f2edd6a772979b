/** @import { Balance, Budget, Context, Page } from "../types.js" */
import { fill, h } from "../ui/dom.js";
import { asked, moment, percent, rounded } from "../ui/format.js";
import { Latest } from "../ui/latest.js";
import { datasetPicker, emptyState, heading, meter, problemBox } from "../ui/parts.js";
import { table } from "../ui/table.js";
import { burnDown } from "./burn-down.js";

const HEADINGS = [
  { title: "When", class: "tight" },
  { title: "Cost ε", class: "number" },
  { title: "Share", class: "number" },
  { title: "Analyst", class: "tight" },
  { title: "Request", class: "wide" },
];

/**
 * @param {Context} context
 * @returns {Page}
 */
export function budgetPage(context) {
  const latest = new Latest();
  const balances = h("div");
  const charges = h("div");
  const picker = datasetPicker(context.datasets, (dataset) => {
    context.dataset = dataset;
    load();
  });

  async function load() {
    const signal = latest.next();
    picker.value = context.dataset.name;
    fill(balances, h("p", { class: "muted" }, "Asking the accountant…"));
    fill(charges);
    try {
      const budget = await context.gateway.budget(context.dataset.name, signal);
      signal.throwIfAborted();
      const own = budget.allowance && balance("Your allowance", budget.allowance, budget);
      fill(balances, balance("The budget", budget, budget), own, budget.history.length > 0 && burnDown(budget));
      fill(charges, chargeTable(budget));
    } catch (failure) {
      if (!signal.aborted) {
        fill(balances, problemBox(failure));
      }
    }
  }

  return {
    name: "budget",
    title: "Budget",
    element: h(
      "div",
      { class: "stack" },
      h("h1", { class: "unseen" }, "Budget"),
      h(
        "div",
        { class: "card" },
        heading("Burn-down", h("label", { class: "inline note" }, "Dataset", picker)),
        balances,
      ),
      h("div", { class: "card" }, heading("Latest charges"), charges),
    ),
    shown: load,
  };
}

/**
 * @param {string} whole
 * @param {Balance} balance
 * @param {Budget} budget
 */
function balance(whole, { total, spent, remaining, spent_share: share, binding }, { composition }) {
  const zcdp = composition === "zcdp";
  /** @type {(label: string, figure: string, note: string | Node) => Node} */
  const tile = (label, figure, note) =>
    h(
      "div",
      {},
      h("dt", { class: "label" }, label),
      h("dd", { class: "figure" }, figure),
      h("dd", { class: "note" }, note),
    );
  return h(
    "dl",
    { class: "tiles" },
    tile(
      binding === "delta" ? `${whole}'s delta` : whole,
      `${percent(Math.max(0, 1 - share))} left`,
      meter(0, 1 - share),
    ),
    tile("Total", `ε ${rounded(total.epsilon, 9)}`, `δ ${rounded(total.delta)}${zcdp ? ", under zCDP" : ""}`),
    tile(zcdp ? "Guarantee so far" : "Spent", `ε ${rounded(spent.epsilon, 6)}`, `δ ${rounded(spent.delta)}`),
    tile(
      zcdp ? "Largest next query" : "Remaining",
      `ε ${rounded(remaining.epsilon, 6, "floor")}`,
      `δ ${rounded(remaining.delta, 3, "floor")}`,
    ),
  );
}

/** @param {Budget} budget */
function chargeTable({ history }) {
  if (history.length === 0) {
    return emptyState("Nothing is spent yet", "Every analyst's charges and refunds will be listed here.");
  }
  return table("The latest charges and refunds", HEADINGS, history.length, (row) => {
    const entry = history[row];
    if (!entry) {
      return [];
    }
    const refund = entry.event === "refunded";
    return [
      moment(entry.at),
      `${refund ? "refund of " : ""}${rounded(entry.epsilon, 6)}`,
      `${refund ? "−" : ""}${percent(entry.share)}${entry.share_of === "delta" ? " of δ" : ""}`,
      entry.analyst ?? h("span", { class: "muted" }, "Another analyst"),
      entry.request && h("code", { class: "asked" }, asked(entry.request)),
    ];
  });
}
