/** @import { Child } from "./dom.js" */
import { fill, h } from "./dom.js";
import { grouped } from "./format.js";

/** @typedef {{ title: string, class?: string }} Heading */

const PAGE = 100;

/**
 * A table that makes only the rows of the page in view, so that a million rows cost what a hundred do.
 * @param {string} label
 * @param {Heading[]} headings
 * @param {number} count
 * @param {(row: number) => Child[]} cellsOf
 */
export function table(label, headings, count, cellsOf) {
  const body = h("tbody");
  const head = h("tr", {}, ...headings.map((each) => h("th", { scope: "col", class: each.class }, each.title)));
  const frame = h(
    "div",
    { class: "table", tabindex: "0", role: "group", "aria-label": label },
    h("table", {}, h("thead", {}, head), body),
  );
  /** @param {number} first */
  const show = (first) => {
    const rows = Array.from({ length: Math.min(PAGE, count - first) }, (_, row) => cellsOf(first + row));
    fill(
      body,
      ...rows.map((cells) =>
        h("tr", {}, ...cells.map((cell, column) => h("td", { class: headings[column]?.class }, cell))),
      ),
    );
    frame.scrollTop = 0;
  };
  show(0);
  return h("div", { class: "paged" }, frame, count > PAGE && pager(count, show));
}

/**
 * @param {number} count
 * @param {(first: number) => void} show
 */
function pager(count, show) {
  const pages = Math.ceil(count / PAGE);
  const page = h("input", { type: "number", min: "1", max: `${pages}`, value: "1", "aria-label": "Page" });
  const place = h("span", { role: "status" });
  /** @param {number} step */
  const turn = (step) => {
    page.valueAsNumber = Math.max(1, Math.min(pages, (Math.trunc(page.valueAsNumber) || 1) + step));
    const first = (page.valueAsNumber - 1) * PAGE;
    place.textContent = `Rows ${grouped(first + 1)} to ${grouped(Math.min(count, first + PAGE))} of ${grouped(count)}`;
    show(first);
  };
  page.addEventListener("change", () => turn(0));
  turn(0);
  return h(
    "div",
    { class: "pager" },
    place,
    h("button", { type: "button", "aria-label": "Previous page", onclick: () => turn(-1) }, "‹"),
    page,
    h("button", { type: "button", "aria-label": "Next page", onclick: () => turn(1) }, "›"),
  );
}
