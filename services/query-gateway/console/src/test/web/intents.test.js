import assert from "node:assert/strict";
import { test } from "node:test";
import { Intents } from "../../main/web/run/intents.js";
import { sameRequest } from "../../main/web/run/same.js";

const MODEL = { dataset: "stays", label: "ward", positive: ["A"], features: ["age"], epsilon: 1 };

test("an id is kept while it may be charged, and never used again once it is not", () => {
  const intents = new Intents({ getItem: () => null, setItem() {} }, "tab");
  const intent = intents.of(MODEL);
  intents.mark(intent, "sent");
  assert.equal(intents.of(MODEL).id, intent.id);
  intents.mark(intent, "new");
  assert.notEqual(intents.of(MODEL).id, intent.id);
});

test("a form stands for a stored request only if it holds every field", () => {
  assert.ok(sameRequest({ epsilon: 1, ...MODEL, lambda: undefined }, { ...MODEL, delta: null }));
  for (const more of [{ steps: 5 }, { sweeps: 5 }, { coefficient_bound: 2 }, { positive: ["A", "B"] }]) {
    assert.ok(!sameRequest(MODEL, { ...MODEL, ...more }));
  }
});
