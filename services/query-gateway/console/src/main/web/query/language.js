// Sotto's SQL for the editor: its words, and the names that can be completed.

/** @import { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete" */
/** @import { Dataset } from "../types.js" */
import { keywordCompletionSource, SQLDialect } from "@codemirror/lang-sql";
import { syntaxTree } from "@codemirror/language";
import { bounds } from "../ui/format.js";

const KEYWORDS = `select from where group by having order asc desc limit offset as and or not in between is null true false
  like ilike case when then else end distinct filter within interval any all array`;
const FUNCTIONS = `count count_if sum avg variance var_samp var_pop stddev stddev_samp stddev_pop median quantile
  percentile_cont percentile_disc mode top_k cast coalesce nullif least greatest abs sign round trunc floor ceil
  width_bucket power sqrt ln log exp concat lower upper length trim left right substring replace position starts_with
  split_part date_trunc date_part extract to_char make_date to_date`;

const dialect = SQLDialect.define({
  keywords: KEYWORDS.replace(/\s+/g, " "),
  builtin: FUNCTIONS.replace(/\s+/g, " "),
  types: "integer bigint numeric float text boolean date",
});

/**
 * A name as SQL must spell it.
 * @param {string} name
 */
export function identifier(name) {
  const plain = /^[a-z_]\w*$/i.test(name) && !KEYWORDS.split(/\s+/).includes(name.toLowerCase());
  return plain ? name : `"${name.replaceAll('"', '""')}"`;
}

/**
 * @param {Dataset[]} datasets
 * @param {() => Dataset} fallback whose columns to offer until the query names a dataset
 */
export function sottoSql(datasets, fallback) {
  /**
   * @param {CompletionContext} context
   * @returns {CompletionResult | null}
   */
  function names(context) {
    const node = syntaxTree(context.state).resolveInner(context.pos, -1);
    const from = /\bfrom\s+(?:"([^"]+)"|(\w+))/gi;
    const named = [...context.state.doc.toString().matchAll(from)].map((match) =>
      (match[1] ?? match[2])?.toLowerCase(),
    );
    const dataset = datasets.find(({ name }) => named.includes(name.toLowerCase())) ?? fallback();
    if (node.name === "String") {
      const open = !context.state.sliceDoc(node.from + 1, node.to).endsWith("'");
      const ending = context.state.sliceDoc(context.pos, context.pos + 1) === "'" ? "" : "'";
      return open || context.pos < node.to ? { from: node.from + 1, options: categories(dataset, ending) } : null;
    }
    const word = context.matchBefore(/[\p{L}\p{N}_]*/u);
    if (!word || /Comment|Quoted|Number/.test(node.name) || (word.text === "" && !context.explicit)) {
      return null;
    }
    const tables = datasets.map(({ name }) => ({ label: name, apply: identifier(name), detail: "dataset" }));
    const afterFrom = follows(context, "from");
    return { from: word.from, options: afterFrom ? [...tables, ...columns(dataset, 0)] : columns(dataset, 2) };
  }

  const sources = [names, keywordCompletionSource(dialect, true)].map((source) =>
    dialect.language.data.of({
      // An alias is a new name, which Enter must not turn into an old one.
      autocomplete: (/** @type {CompletionContext} */ context) => (follows(context, "as") ? null : source(context)),
    }),
  );
  return [dialect, sources];
}

/**
 * Whether the word at the cursor comes straight after this keyword.
 * @param {CompletionContext} context
 * @param {string} keyword
 */
function follows({ state, pos }, keyword) {
  const [, previous] = /(\w+)\s+[\p{L}\p{N}_]*$/u.exec(state.sliceDoc(Math.max(0, pos - 100), pos)) ?? [];
  return previous?.toLowerCase() === keyword;
}

/**
 * @param {Dataset} dataset
 * @param {number} boost
 * @returns {Completion[]}
 */
function columns(dataset, boost) {
  return Object.entries(dataset.columns).map(([name, column]) => ({
    label: name,
    apply: identifier(name),
    detail: column.values ? column.type : `${column.type} ${bounds(column)}`,
    boost,
  }));
}

/**
 * @param {Dataset} dataset
 * @param {string} ending
 * @returns {Completion[]}
 */
function categories(dataset, ending) {
  return Object.entries(dataset.columns).flatMap(([name, { values = [] }]) =>
    values.map((value) => ({ label: value, apply: value.replaceAll("'", "''") + ending, detail: name })),
  );
}
