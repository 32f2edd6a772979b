/** @import { Gateway } from "../api/gateway.js" */
/** @import { Child } from "../ui/dom.js" */
/** @import { Collection, Effect, Plan, Quote, Request } from "../types.js" */
import { Problem } from "../api/problem.js";
import { fill, h } from "../ui/dom.js";
import { percent, rounded } from "../ui/format.js";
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
  /** The request that the figures are of. */
  #key = "";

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
    const key = request instanceof Problem ? "" : JSON.stringify(request);
    if (key !== this.#key) {
      // A run can go out at any moment, so another request's figures go at once. They keep their room.
      this.#key = key;
      this.unaffordable = false;
      this.#error.className = "stale";
      this.#share.className = "stale";
    }
    let planned = false;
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
      show(this.#error, ...this.#subject.forecast(plan), wait(plan));
      planned = true;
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
      this.unaffordable = false;
      if (planned) {
        show(this.#share, blank(), h("p", { class: "note" }, `Not known. ${problem.message}`));
      } else {
        this.#showProblem(problem);
      }
    }
    this.element.setAttribute("aria-busy", "false");
  }

  /** @param {Quote} quote */
  #showQuote({ budget, allowance }) {
    this.unaffordable = !budget.fits || allowance?.fits === false;
    show(this.#share, effect(budget, "the budget"), allowance && effect(allowance, "your allowance"));
  }

  /** @param {Problem} problem */
  #showProblem(problem) {
    this.#subject.onChecked(problem);
    fill(this.fault, problem.message, problem.status > 0 && h("span", { class: "muted" }, " This check was free."));
    show(this.#error, blank());
    show(this.#share, blank());
  }
}

/**
 * @param {HTMLElement} place
 * @param {Child[]} figures
 */
function show(place, ...figures) {
  place.className = "";
  fill(place, ...figures);
}

function blank() {
  return h("p", { class: "figure muted" }, "–");
}

/**
 * @param {Effect} effect
 * @param {string} whole
 */
function effect({ share, share_of: measure, spent_share: spent, spent_share_after: after, binding, fits }, whole) {
  const left = percent(Math.max(0, 1 - spent));
  const leaves = `Leaves ${percent(Math.max(0, 1 - after))}${binding === "delta" ? " of its delta" : ""}, from ${left} now`;
  const refusal = binding === "epsilon" && after > 1 ? `Only ${left} is left.` : "Too little of its delta is left.";
  return h(
    "div",
    { class: fits ? "effect" : "effect over" },
    h(
      "p",
      {},
      h("span", { class: "figure" }, percent(share)),
      h("span", { class: "muted" }, ` of ${whole}${measure === "delta" ? "'s delta" : ""}`),
    ),
    meter(spent, Math.min(1, after) - spent),
    h("p", { class: "note" }, fits ? leaves : refusal),
  );
}

/**
 * Says so if the holders' slots are long enough to notice.
 * @param {Plan} plan
 */
function wait({ slot_seconds: slots }) {
  const seconds = slots?.value ?? 0;
  return (
    seconds >= 1 && h("p", { class: "note" }, `The holders take ${rounded(seconds, 2, "ceil")} s over their rows.`)
  );
}
