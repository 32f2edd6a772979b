/** @import { Gateway } from "../api/gateway.js" */
/** @import { Child } from "../ui/dom.js" */
/** @import { Collection, Effect, Plan, Quote, Request } from "../types.js" */
import { Problem } from "../api/problem.js";
import { fill, h } from "../ui/dom.js";
import { percent } from "../ui/format.js";
import { Latest, pause } from "../ui/latest.js";
import { meter } from "../ui/parts.js";

/**
 * @typedef {object} Subject
 * @property {Collection} collection
 * @property {(plan: Plan) => Child[]} forecast
 * @property {(verdict: Plan | Problem) => void} onChecked
 */

const RETRY_MILLIS = 1000;

/** What a request would give and take, by dry runs, which are free. */
export class Preview {
  #gateway;
  #subject;
  #latest = new Latest();
  #error = h("div");
  #share = h("div");

  /** True once the accountant has said that it would refuse the request now in the form. */
  unaffordable = false;

  fault = h("p", { class: "fault", role: "status" });

  element = h(
    "div",
    { class: "preview", "aria-live": "polite" },
    h("div", { class: "forecast" }, h("span", { class: "label" }, "Expected error"), this.#error),
    h("div", { class: "share" }, h("span", { class: "label" }, "A new run spends"), this.#share),
  );

  /**
   * @param {Gateway} gateway
   * @param {Subject} subject
   */
  constructor(gateway, subject) {
    this.#gateway = gateway;
    this.#subject = subject;
  }

  /**
   * Asks once the form has been still for a moment. A later call makes this one's reply be dropped.
   * @param {Request | Problem} request or what is wrong with the form
   * @param {number} stillMillis
   */
  async update(request, stillMillis) {
    const signal = this.#latest.next();
    this.unaffordable = false;
    this.element.setAttribute("aria-busy", "true");
    await pause(stillMillis);
    try {
      signal.throwIfAborted();
      if (request instanceof Problem) {
        throw request;
      }
      const plan = await this.#gateway.dryRun(this.#subject.collection, request, signal);
      signal.throwIfAborted();
      this.#subject.onChecked(plan);
      fill(this.fault);
      fill(this.#error, ...this.#subject.forecast(plan));
      const quote = await this.#gateway.quote(plan, signal);
      signal.throwIfAborted();
      this.#showQuote(quote);
    } catch (failure) {
      if (signal.aborted) {
        return;
      }
      const problem = Problem.from(failure);
      if (problem.status === 429) {
        await this.update(request, RETRY_MILLIS);
        return;
      }
      this.#showProblem(problem);
    }
    this.element.setAttribute("aria-busy", "false");
  }

  /** @param {Quote} quote */
  #showQuote({ budget, allowance }) {
    this.unaffordable = !budget.fits || allowance?.fits === false;
    fill(this.#share, effect(budget, "the budget"), allowance && effect(allowance, "your allowance"));
  }

  /** @param {Problem} problem */
  #showProblem(problem) {
    this.#subject.onChecked(problem);
    fill(this.fault, problem.message, problem.status > 0 && h("span", { class: "muted" }, " This check was free."));
    for (const place of [this.#error, this.#share]) {
      fill(place, h("p", { class: "figure muted" }, "–"));
    }
  }
}

/**
 * @param {Effect} effect
 * @param {string} whole
 */
function effect({ share, spent_share: spent, fits }, whole) {
  const left = Math.max(0, 1 - spent);
  const refusal = share > left ? `Only ${percent(left)} is left.` : "Too little of its delta is left.";
  return h(
    "div",
    { class: fits ? "effect" : "effect over" },
    h("p", {}, h("span", { class: "figure" }, percent(share)), h("span", { class: "muted" }, ` of ${whole}`)),
    meter(spent, Math.min(share, left)),
    h(
      "p",
      { class: "note" },
      fits ? `Leaves ${percent(Math.max(0, left - share))}, from ${percent(left)} now` : refusal,
    ),
  );
}
