// The pages of a signed-in analyst, and the way between them.

/** @import { Gateway } from "./api/gateway.js" */
/** @import { Caller, Context, Dataset, Page } from "./types.js" */
import { budgetPage } from "./budget/page.js";
import { Attendance } from "./datasets/attendance.js";
import { datasetsPage } from "./datasets/page.js";
import { historyPage } from "./history/page.js";
import { modelPage } from "./model/page.js";
import { queryPage } from "./query/page.js";
import { signOut } from "./signin/token.js";
import { h } from "./ui/dom.js";
import { brand } from "./ui/parts.js";
import { themeSwitch } from "./ui/theme.js";

/**
 * @param {Gateway} gateway
 * @param {Caller} caller
 * @param {[Dataset, ...Dataset[]]} datasets
 */
export function openWorkspace(gateway, caller, datasets) {
  /** @type {Context} */
  const context = {
    gateway,
    caller,
    datasets,
    dataset: datasets[0],
    reopen(id, request) {
      const isQuery = "sql" in request;
      go(isQuery ? "query" : "models");
      (isQuery ? query : models).reopen(id, request);
    },
    explore(dataset) {
      go("query");
      query.explore(dataset);
    },
  };
  const attendance = new Attendance(gateway);
  const query = queryPage(context);
  const models = modelPage(context);
  /** @type {Page[]} */
  const pages = [query, models, datasetsPage(context, attendance), budgetPage(context), historyPage(context)];
  const links = pages.map((page) => h("a", { href: `#${page.name}` }, page.title));
  const main = h("main", { tabindex: "-1" }, ...pages.map((page) => page.element));

  function show() {
    const current = pages.find((page) => location.hash === `#${page.name}`) ?? query;
    pages.forEach((page, index) => {
      page.element.hidden = page !== current;
      links[index]?.setAttribute("aria-current", page === current ? "page" : "false");
    });
    document.title = `${current.title} · Sotto`;
    current.shown();
  }

  /** @param {string} name */
  function go(name) {
    history.pushState(null, "", `#${name}`);
    show();
    main.focus();
  }

  addEventListener("hashchange", show);
  show();
  return [
    h(
      "header",
      { class: "top" },
      h("button", { class: "skip", type: "button", onclick: () => main.focus() }, "Skip to the page"),
      brand(),
      h("nav", { "aria-label": "Pages" }, ...links),
      attendance.badge,
      h("span", { class: "caller", title: `${caller.analyst}, ${caller.role}` }, caller.analyst),
      themeSwitch(),
      h("button", { class: "quiet", type: "button", onclick: signOut }, "Sign out"),
    ),
    main,
    h("footer", {}, h("a", { href: "console/notices.txt" }, "Licences")),
  ];
}
