import assert from "node:assert/strict";
import { test } from "node:test";
import { Exact } from "../../main/web/api/exact.js";
import { measuresOf, plotOf } from "../../main/web/query/plot.js";

/** An answer whose last column is a count. */
function answerOf(columns, rows) {
  return {
    columns,
    rows: rows.map((row) => row.map((cell) => (typeof cell === "number" ? new Exact(`${cell}`) : cell))),
    intervals: { [columns.at(-1)]: rows.map(() => null) },
  };
}

const values = (plot) => plot.series.map(({ name, points }) => [name, points.map((point) => point?.value.value)]);

test("a numeric key is not a measure, whatever it is called", () => {
  assert.deepEqual(measuresOf(answerOf(["constructor", "n"], [[30, 5]])), [1]);
});

test("a second key with few values makes series, with gaps where HAVING left them", () => {
  const rows = [
    [10, "F", 1],
    [10, "M", 2],
    [20, "M", 3],
  ];
  const plot = plotOf(answerOf(["age", "sex", "n"], rows), 2);
  assert.equal(plot.form, "columns");
  assert.deepEqual(values(plot), [
    ["F", [1, undefined]],
    ["M", [2, 3]],
  ]);
});

test("rows with the same label are all drawn", () => {
  assert.deepEqual(values(plotOf(answerOf(["n"], [[1], [2], [3]]), 0)), [["n", [1, 2, 3]]]);
});

test("many rising keys make a line, and many others are cut and counted", () => {
  const rising = Array.from({ length: 100 }, (_, key) => [key, 1]);
  assert.equal(plotOf(answerOf(["key", "n"], rising), 1).form, "line");
  const { form, labels, omitted } = plotOf(answerOf(["key", "n"], rising.toReversed()), 1);
  assert.deepEqual([form, labels.length, omitted], ["rows", 40, 60]);
});
