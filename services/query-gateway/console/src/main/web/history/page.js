/** @import { Context, Page, PastRun } from "../types.js" */
import { fill, h } from "../ui/dom.js";
import { asked, moment } from "../ui/format.js";
import { Latest } from "../ui/latest.js";
import { emptyState, heading, problemBox } from "../ui/parts.js";

const STATUS = { succeeded: "", running: "Running", failed: "Failed, and charged" };

/**
 * The analyst's own runs, however they were asked.
 * @param {Context} context
 * @returns {Page}
 */
export function historyPage(context) {
  const latest = new Latest();
  const list = h("ol", { class: "runs" });
  const end = h("div");

  /** @param {string} [before] */
  async function load(before) {
    const signal = latest.next();
    try {
      const { runs, next } = await context.gateway.pastRuns(before, signal);
      signal.throwIfAborted();
      const items = runs.map((run) => item(run, () => context.reopen(run.id, run.request)));
      if (before) {
        list.append(...items);
        items[0]?.querySelector("button")?.focus();
      } else {
        fill(list, ...items);
      }
      fill(
        end,
        list.childElementCount === 0 && emptyState("Nothing yet", "Your queries and models will be kept here."),
        next && h("button", { type: "button", onclick: () => load(next) }, "Show older"),
      );
    } catch (failure) {
      if (!signal.aborted) {
        fill(end, problemBox(failure));
      }
    }
  }

  return {
    name: "history",
    title: "History",
    element: h(
      "div",
      { class: "stack" },
      h("h1", { class: "unseen" }, "History"),
      h(
        "div",
        { class: "card" },
        heading("Your answers and models", h("span", { class: "note" }, "Opening one again is free")),
        list,
        end,
      ),
    ),
    shown: () => load(),
  };
}

/**
 * @param {PastRun} run
 * @param {() => void} open
 */
function item({ at, status, dataset, epsilon, request }, open) {
  return h(
    "li",
    {},
    h(
      "button",
      { type: "button", onclick: open },
      h("code", { class: "asked" }, asked(request)),
      h("span", { class: "open" }, "Open"),
      h(
        "span",
        { class: "note" },
        `${moment(at)} · ${dataset} · ε\u00a0${epsilon}`,
        status !== "succeeded" && h("span", { class: status === "failed" ? "status down" : "status" }, STATUS[status]),
      ),
    ),
  );
}
