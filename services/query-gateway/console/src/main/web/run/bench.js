/** @import { Reply } from "../api/gateway.js" */
/** @import { Child } from "../ui/dom.js" */
/** @import { Context, Question, Request, Training } from "../types.js" */
/** @import { Intent } from "./intents.js" */
/** @import { Subject } from "./preview.js" */
import { Problem } from "../api/problem.js";
import { fill, h } from "../ui/dom.js";
import { Latest } from "../ui/latest.js";
import { field } from "../ui/parts.js";
import { EpsilonControl, suggestedEpsilon } from "./epsilon.js";
import { Intents } from "./intents.js";
import { Outcome } from "./outcome.js";
import { Preview } from "./preview.js";
import { pursue } from "./pursue.js";
import { sameRequest } from "./same.js";

/**
 * What a query's page and a model's differ in.
 * @typedef {object} Form
 * @property {{ verb: string, busy: string, noun: string }} words
 * @property {Node[]} options
 * @property {Node} placeholder
 * @property {() => Question | Training | Problem} read
 * @property {(request: Request) => void} write
 * @property {(request: Request) => object} [withDefaults] what the form holds, as the gateway would store it
 * @property {(reply: Reply, request: Request) => Child[]} result
 */

const SLIDING_MILLIS = 120;

/** Chooses a cost, previews it, spends it once, and shows what came of it. */
export class Bench {
  #gateway;
  #form;
  #intents;
  #following = new Latest();
  #busy = false;
  #epsilon = new EpsilonControl(() => this.changed());
  #delta = h("input", { type: "number", min: "0", step: "any", placeholder: "None", oninput: () => this.changed() });
  #run = h("button", { class: "primary run", type: "button" });
  #anew = h("button", { class: "quiet", type: "button", onclick: () => this.#askAnew() }, "Ask anew…");

  /**
   * @param {Context} context
   * @param {Form & Subject} form
   */
  constructor({ gateway, caller, dataset }, form) {
    this.#gateway = gateway;
    this.#form = form;
    this.#intents = new Intents(sessionStorage, `sotto.${form.collection}.${caller.analyst}`);
    this.#epsilon.value = suggestedEpsilon(dataset.budget.epsilon.value);
    this.preview = new Preview(gateway, form);
    this.outcome = new Outcome(form.placeholder);
    const options = h("div", {}, field("Delta, which allows Gaussian noise", this.#delta), ...form.options);
    this.controls = h(
      "div",
      { class: "spend" },
      this.#epsilon.element,
      this.preview.element,
      h(
        "div",
        { class: "actions" },
        h("details", {}, h("summary", {}, "Options"), options),
        h("div", { class: "buttons" }, this.#anew, this.#run),
      ),
    );
    // The second click of a double click can land here after the first has moved this button under the pointer.
    this.#run.addEventListener("click", ({ detail: clicks }) => clicks < 2 && this.run());
    // A key that is held down presses once, wherever the focus moves meanwhile.
    this.controls.addEventListener("keydown", (event) => {
      if (event.repeat && event.key === "Enter") {
        event.preventDefault();
      }
    });
  }

  /** Takes up where the tab was before a reload. It only reads, so a reload never spends. */
  resume() {
    const { draft, latest } = this.#intents;
    if (draft) {
      this.#write(draft);
    }
    if (latest && latest.state !== "new") {
      this.#pursue(latest, false);
    }
  }

  /**
   * Shows a stored run. The form takes it up only if it can hold all of the request.
   * @param {string} id
   * @param {Request} request
   */
  reopen(id, request) {
    const draft = this.#request();
    this.#write(request);
    const shown = this.#request();
    const held = !(shown instanceof Problem) && sameRequest(this.#form.withDefaults?.(shown) ?? shown, request);
    if (!held && !(draft instanceof Problem)) {
      this.#write(draft);
    }
    this.#pursue({ ...this.#intents.of(held ? shown : request), id, state: "answered", resent: false }, false);
    this.changed();
  }

  async changed(stillMillis = SLIDING_MILLIS) {
    const request = this.#request();
    const previewed = this.preview.update(request, stillMillis);
    if (!(request instanceof Problem)) {
      this.#intents.keepDraft(request);
    }
    this.#label();
    await previewed;
    this.#label();
  }

  run() {
    const intent = this.#intent();
    if (intent && !this.#blocked(intent)) {
      this.#pursue(intent, intent.state === "new" || intent.state === "sent");
      this.outcome.reveal();
    }
  }

  /**
   * @param {Intent} intent
   * @param {boolean} send
   */
  async #pursue(intent, send) {
    const { collection, words, result } = this.#form;
    const signal = this.#following.next();
    intent.resent ||= send && intent.state === "sent";
    const before = { ...intent };
    try {
      // Stored before anything is sent, so that a reload or a retry finds the same id.
      this.#intents.mark(intent, send ? "sent" : intent.state);
      this.#busy = true;
      this.#label();
      this.outcome.started(words.busy, () => this.#gateway.cancel(collection, intent.id));
      const onProgress = (/** @type {number} */ fraction) => this.outcome.progressed(fraction);
      const reply = await pursue(this.#gateway, collection, before, { send, signal, onProgress });
      signal.throwIfAborted();
      this.#intents.mark(intent, "answered");
      this.outcome.succeeded(...result(reply, intent.request));
    } catch (failure) {
      if (signal.aborted) {
        return;
      }
      const problem = Problem.from(failure);
      this.outcome.failed(problem, intent.state === "sent");
      if (problem.charged !== undefined) {
        this.#intents.mark(intent, problem.charged ? "failed" : "new");
      }
    }
    this.#busy = false;
    this.changed(0);
  }

  #askAnew() {
    const intent = this.#intent();
    if (intent) {
      this.#intents.forget(intent);
      this.#label();
      this.#run.focus();
    }
  }

  #label() {
    const intent = this.#intent();
    const { verb, noun } = this.#form.words;
    const labels = {
      new: intent ? `${verb} and spend ε ${intent.request.epsilon}` : verb,
      sent: "Try again, charged once",
      answered: `Show the ${noun}, free`,
      failed: "Check again, free",
    };
    fill(this.#run, this.#busy ? "Working…" : labels[intent?.state ?? "new"]);
    // Unlike `disabled`, this keeps the focus where it is.
    this.#run.setAttribute("aria-disabled", String(!intent || this.#blocked(intent)));
    this.#anew.hidden = this.#busy || (intent?.state !== "answered" && intent?.state !== "failed");
  }

  /** @param {Intent} intent */
  #blocked(intent) {
    return this.#busy || (intent.state === "new" && this.preview.unaffordable);
  }

  #intent() {
    const request = this.#request();
    return request instanceof Problem ? undefined : this.#intents.of(request);
  }

  /** @returns {Request | Problem} */
  #request() {
    const content = this.#form.read();
    if (Number.isNaN(this.#epsilon.value)) {
      return new Problem("Epsilon is a number from 0.000001 to 100.");
    }
    if (!this.#delta.validity.valid) {
      return new Problem("Delta is a small number such as 1e-7, or empty.");
    }
    const delta = this.#delta.value ? this.#delta.valueAsNumber : undefined;
    return content instanceof Problem ? content : { ...content, epsilon: this.#epsilon.value, delta };
  }

  /** @param {Request} request */
  #write(request) {
    this.#epsilon.value = request.epsilon;
    this.#delta.value = String(request.delta ?? "");
    this.#form.write(request);
  }
}
