// What an answer and a model have in common: their downloads, and their cost.

/** @import { Reply } from "../api/gateway.js" */
/** @import { Cell, Result } from "../types.js" */
import { csv } from "../ui/csv.js";
import { h } from "../ui/dom.js";
import { counted, rounded } from "../ui/format.js";

/**
 * @param {Result} result
 * @param {Reply} reply its bytes are saved as they came, for `sotto verify`
 * @param {() => Cell[][]} rows
 */
export function downloads(result, reply, rows) {
  const name = `sotto-${result.id.replace(/[^\w-]/g, "_")}`;
  return h(
    "div",
    { class: "downloads" },
    download("CSV", `${name}.csv`, () => new Blob([csv(rows())], { type: "text/csv" })),
    download("Signed JSON", `${name}.json`, () => new Blob([reply.bytes], { type: "application/json" })),
  );
}

/** @param {Result} result */
export function provenance({ id, privacy, run, receipt }) {
  const facts = [
    `Cost ε ${privacy.epsilon.value}, δ ${rounded(privacy.delta.value, 2, "ceil")}`,
    `Mechanism ${privacy.mechanism}`,
    `${counted(run.rounds.value, "round")} in ${rounded(run.millis.value / 1000, 2)} s`,
    `Signed by ${Object.keys(receipt.signatures).length} parties`,
    `Id ${id}`,
  ];
  return h("ul", { class: "provenance note" }, ...facts.map((fact) => h("li", {}, fact)));
}

/**
 * @param {string} format
 * @param {string} file
 * @param {() => Blob} content
 */
function download(format, file, content) {
  const save = () => {
    const href = URL.createObjectURL(content());
    h("a", { href, download: file }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return h("button", { class: "download", type: "button", "aria-label": `Download ${format}`, onclick: save }, format);
}
