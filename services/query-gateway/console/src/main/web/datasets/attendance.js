/** @import { Gateway } from "../api/gateway.js" */
/** @import { Federation } from "../types.js" */
import { fill, h } from "../ui/dom.js";
import { heading, problemBox } from "../ui/parts.js";

const POLL_MILLIS = 10_000;
const STATUS = { up: "Up", silent: "Not answering", mismatched: "Holds other files" };

/** Who is up: as a badge for every page, and as a card. */
export class Attendance {
  #gateway;
  #shown = "";

  badge = h("a", { class: "status", href: "#datasets" }, "Calling the parties…");
  card = h("div", { class: "card" }, heading("Federation"));

  /** @param {Gateway} gateway */
  constructor(gateway) {
    this.#gateway = gateway;
    const whileSeen = () => document.hidden || this.refresh();
    setInterval(whileSeen, POLL_MILLIS);
    document.addEventListener("visibilitychange", whileSeen);
    this.refresh();
  }

  async refresh() {
    try {
      this.#show(await this.#gateway.federation());
    } catch (failure) {
      this.#shown = "";
      this.#showBadge("Status unknown", false);
      fill(this.card, heading("Federation"), problemBox(failure));
    }
  }

  /** @param {Federation} federation */
  #show(federation) {
    // Unchanged news would only disturb a reader, or a selection.
    if (this.#shown === JSON.stringify(federation)) {
      return;
    }
    this.#shown = JSON.stringify(federation);
    const { name, roster, members } = federation;
    const parties = members.filter(({ role }) => role === "party");
    const up = parties.filter(({ status }) => status === "up").length;
    const allUp = members.every(({ status }) => status === "up");
    this.#showBadge(allUp || up < parties.length ? `${up} of ${parties.length} parties up` : "No accountant", allUp);
    const items = members.map((member) =>
      h(
        "li",
        {},
        h("strong", {}, member.name),
        h("span", { class: member.status === "up" ? "status up" : "status down" }, STATUS[member.status]),
      ),
    );
    fill(
      this.card,
      heading("Federation", h("span", { class: "note grow" }, name)),
      h("ul", { class: "members" }, ...items),
      h("p", { class: "note" }, "A run needs every one of them. The roster's fingerprint is ", h("code", {}, roster)),
    );
  }

  /**
   * @param {string} text
   * @param {boolean} healthy
   */
  #showBadge(text, healthy) {
    this.badge.className = healthy ? "status up" : "status down";
    this.badge.textContent = text;
  }
}
