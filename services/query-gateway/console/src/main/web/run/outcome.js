/** @import { Problem } from "../api/problem.js" */
/** @import { Child } from "../ui/dom.js" */
import { fill, h } from "../ui/dom.js";
import { problemBox } from "../ui/parts.js";

/** The place where a run is seen: its progress, and then its result or its problem. */
export class Outcome {
  #body = h("div");
  #announcement = h("p", { class: "unseen", role: "status" });
  #bar = h("progress", { max: "1", "aria-label": "Progress" });
  #stage = h("span", { class: "muted" });
  #cancel = h("button", { type: "button" }, "Cancel");

  element = h("div", { class: "card outcome" }, this.#announcement, this.#body);

  /** @param {Node} placeholder */
  constructor(placeholder) {
    fill(this.#body, placeholder);
  }

  /**
   * @param {string} title
   * @param {() => Promise<unknown>} cancel
   */
  started(title, cancel) {
    this.#bar.removeAttribute("value");
    this.#stage.textContent = "";
    // Until the gateway says that the run goes on, there may be nothing to cancel.
    this.#cancel.hidden = true;
    this.#cancel.textContent = "Cancel";
    this.#cancel.onclick = () => {
      this.#cancel.textContent = "Cancelling…";
      cancel().catch(() => {
        this.#cancel.textContent = "That failed. Cancel again";
      });
    };
    this.#show(title, h("div", { class: "running" }, h("strong", {}, title), this.#bar, this.#stage, this.#cancel));
  }

  /** @param {number} fraction */
  progressed(fraction) {
    this.#cancel.hidden = false;
    if (fraction > 0) {
      this.#bar.value = fraction;
    }
    this.#stage.textContent = fraction > 0 ? `${Math.floor(100 * fraction)}% done` : "Waiting for the parties";
  }

  /** @param {Child[]} result */
  succeeded(...result) {
    this.#show("The result is ready.", ...result);
  }

  /**
   * @param {Problem} problem
   * @param {boolean} sent false where only a stored result was being read
   */
  failed(problem, sent) {
    const unknown = sent
      ? "It is not known whether this run was charged. Trying again cannot charge it twice."
      : "Reading a result is never charged.";
    const known = problem.charged ? "This run is charged." : "Nothing was charged.";
    this.#show("", problemBox(problem, h("p", { class: "charge" }, problem.charged === undefined ? unknown : known)));
  }

  /** Scrolls it into view if the form has pushed it off a small screen. */
  reveal() {
    if (this.element.getBoundingClientRect().top > innerHeight - 120) {
      this.element.scrollIntoView({ block: "nearest" });
    }
  }

  /**
   * @param {string} announcement
   * @param {Child[]} content
   */
  #show(announcement, ...content) {
    const hadFocus = this.#body.contains(document.activeElement);
    this.#announcement.textContent = announcement;
    fill(this.#body, ...content);
    if (hadFocus) {
      this.#body.tabIndex = -1;
      this.#body.focus();
    }
  }
}
