/** @import { Cell } from "../types.js" */
import { Exact } from "../api/exact.js";
import { cellText } from "./format.js";

/** At the start, or after a character at which a spreadsheet in another locale would split the cell. */
const FORMULA = /(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

/**
 * RFC 4180 text in which numbers keep every digit, and no text can act as a formula.
 * @param {Cell[][]} rows
 */
export function csv(rows) {
  // A row of one NULL must not become an empty line, which readers skip.
  const text = rows.map((row) => `${row.map(csvCell).join(",") || '""'}\r\n`).join("");
  // Without the mark, Excel reads other characters than ASCII wrongly.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

/** @param {Cell} cell */
function csvCell(cell) {
  if (cell === null || cell instanceof Exact) {
    return cell?.text ?? "";
  }
  const text = cellText(cell).replace(FORMULA, "'");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
