import assert from "node:assert/strict";
import { test } from "node:test";
import { Exact, margin } from "../../main/web/api/exact.js";
import { csv } from "../../main/web/ui/csv.js";
import { grouped, percent } from "../../main/web/ui/format.js";

const exact = (text) => new Exact(text);

test("a margin is the longer side, to the last digit", () => {
  assert.equal(margin(exact("0.3"), [exact("0.1"), exact("0.35")]).text, "0.20");
  assert.equal(margin(exact("-0.5"), [exact("-0.6"), exact("2")]).text, "2.5");
  assert.equal(margin(exact("90071992547409930"), [exact("90071992547409927"), exact("90071992547409933")]).text, "3");
});

test("only the whole part is grouped", () => {
  assert.equal(grouped(exact("-12345678901234567890.12345")), "-12,345,678,901,234,567,890.12345");
});

test("a share is not rounded to nothing or to everything", () => {
  assert.deepEqual([0, 1e-7, 0.05, 0.99996, 1, 1.1].map(percent), ["0%", "<0.01%", "5%", ">99.9%", "100%", "110%"]);
});

test("CSV text cannot be a formula, while a negative number stays one", () => {
  const cells = ["=1+1", " @x", "a;-2", "\t+1", 'say "hi", twice', ["=a", "b"], exact("-3"), null, true];
  assert.equal(csv([cells]), `'=1+1,' @x,a;'-2,'\t'+1,"say ""hi"", twice","'=a, b",-3,,true\r\n`);
});

test("CSV keeps a row of one NULL, and marks UTF-8 only where that matters", () => {
  assert.equal(csv([["a"], [null]]), 'a\r\n""\r\n');
  assert.equal(csv([["é"]]), "\uFEFFé\r\n");
});
