/** @import { Context, Dataset, Plan, Request } from "../types.js" */
import { Problem } from "../api/problem.js";
import { Bench } from "../run/bench.js";
import { fill, h } from "../ui/dom.js";
import { grouped, rounded } from "../ui/format.js";
import { datasetPicker, emptyState, field, heading, option } from "../ui/parts.js";
import { answerView } from "./answer.js";
import { Editor } from "./editor.js";
import { sottoSql } from "./language.js";
import { columnList, starterQuery } from "./schema.js";

const TYPING_MILLIS = 400;
const MECHANISMS = ["laplace", "gaussian", "binomial", "laplace-inversion"];

/** @param {Context} context */
export function queryPage(context) {
  let dataset = context.dataset;
  const picker = datasetPicker(context.datasets, explore);
  const columns = h("div");
  const mechanism = h(
    "select",
    { onchange: () => bench.changed() },
    option("", "The most accurate"),
    ...MECHANISMS.map((name) => option(name)),
  );
  const editor = new Editor(
    sottoSql(context.datasets, () => dataset),
    { onEdit: () => bench.changed(TYPING_MILLIS), onRun: () => bench.run() },
  );
  /** @type {Bench} */
  const bench = new Bench(context, {
    collection: "queries",
    words: { verb: "Run", busy: "Getting the answer", noun: "answer" },
    options: [field("Mechanism", mechanism)],
    placeholder: emptyState("No answer yet", "Editing and sliding are free. Only running a query spends budget."),
    read: () =>
      editor.sql.trim() ? { sql: editor.sql, mechanism: mechanism.value || undefined } : new Problem("Write a query."),
    write(request) {
      if ("sql" in request) {
        mechanism.value = request.mechanism ?? "";
        editor.sql = request.sql;
      }
    },
    onChecked(verdict) {
      editor.mark(verdict instanceof Problem ? verdict : undefined);
      const named =
        verdict instanceof Problem ? dataset : context.datasets.find(({ name }) => name === verdict.dataset);
      if (named && named !== dataset) {
        browse(named);
      }
    },
    forecast,
    result: answerView,
  });

  /** @param {Dataset} chosen */
  function browse(chosen) {
    dataset = chosen;
    context.dataset = chosen;
    picker.value = chosen.name;
    fill(
      columns,
      columnList(chosen, (name) => editor.insert(name)),
    );
  }

  /**
   * The analyst's own SQL is never replaced.
   * @param {Dataset} chosen
   */
  function explore(chosen) {
    const untouched = !editor.sql.trim() || context.datasets.some((each) => editor.sql === starterQuery(each));
    browse(chosen);
    if (untouched) {
      editor.sql = starterQuery(chosen);
    }
  }

  browse(dataset);
  bench.resume();
  if (!editor.sql) {
    explore(dataset);
  }
  const shortcut = h("span", { class: "note shortcut" }, h("kbd", {}, "Ctrl"), " ", h("kbd", {}, "Enter"), " runs");
  return {
    name: "query",
    title: "Query",
    element: h(
      "div",
      { class: "bench" },
      h("h1", { class: "unseen" }, "Query"),
      h("div", { class: "card schema" }, field("Dataset", picker), columns),
      h("div", { class: "card ask" }, heading("SQL", shortcut), editor.element, bench.preview.fault, bench.controls),
      bench.outcome.element,
    ),
    shown: () => bench.changed(0),
    reopen: (/** @type {string} */ id, /** @type {Request} */ request) => bench.reopen(id, request),
    explore,
  };
}

/** @param {Plan} plan */
function forecast({ expected_error: errors = {} }) {
  const lines = Object.entries(errors).map(([name, { plus_minus: margin, rank_error: ranks }]) =>
    h(
      "p",
      {},
      h("span", { class: "figure" }, `± ${rounded((margin ?? ranks)?.value ?? 0, 3, "ceil")}`),
      h("span", { class: "muted" }, ranks ? " rows in rank, on " : " on "),
      h("code", {}, name),
    ),
  );
  const rows = Object.values(errors).find((error) => error.at_rows)?.at_rows;
  return [
    ...lines,
    h("p", { class: "note" }, "95% of the time. ", rows && `For means and spreads, at ${grouped(rows)} rows.`),
  ];
}
