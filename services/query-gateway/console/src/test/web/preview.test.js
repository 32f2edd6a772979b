import assert from "node:assert/strict";
import { test } from "node:test";
import { Problem } from "../../main/web/api/problem.js";
import { Preview } from "../../main/web/run/preview.js";

// As much of a document as a preview needs to be read as text.
globalThis.document = {
  createElement: () => ({
    style: {},
    setAttribute() {},
    replaceChildren(...children) {
      this.children = children;
    },
    toString() {
      return this.className === "stale" ? "" : this.children.join("");
    },
  }),
};

const ALL_DELTA = { share: 1, share_of: "delta", spent_share: 0, spent_share_after: 1, binding: "delta", fits: true };

function previewWith(quote, plan = {}) {
  const subject = { collection: "queries", forecast: () => ["± 3"], onChecked() {} };
  return new Preview({ dryRun: async () => plan, quote }, subject);
}

test("delta is named where it binds, and the figures go as soon as the request changes", async () => {
  const preview = previewWith(async () => ({ budget: ALL_DELTA }));
  await preview.update({ epsilon: 0.5 }, 0);
  assert.match(String(preview.element), /± 3.*100% of the budget's delta.*Leaves 0% of its delta, from 100% now/);
  const pending = preview.update({ epsilon: 5 }, 0);
  assert.doesNotMatch(String(preview.element), /\d/);
  await pending;
});

test("a failed quote leaves the expected error", async () => {
  const preview = previewWith(() => Promise.reject(new Problem("No answer.", { status: 503 })));
  await preview.update({ epsilon: 1 }, 0);
  assert.match(String(preview.element), /± 3.*Not known\. No answer\./);
});

test("slots are mentioned once they are long enough to notice", async () => {
  const shown = async (value) => {
    const preview = previewWith(async () => ({ budget: ALL_DELTA }), { slot_seconds: { value } });
    await preview.update({ epsilon: 0.5 }, 0);
    return String(preview.element);
  };
  assert.doesNotMatch(await shown(0.004), /The holders take/);
  assert.match(await shown(11.2), /The holders take 12 s/);
});
