import assert from "node:assert/strict";
import { test } from "node:test";
import { Problem } from "../../main/web/api/problem.js";
import { pursue } from "../../main/web/run/pursue.js";

const RUNNING = { status: 202, text: '{"progress": 0.5}' };
const ANSWER = { status: 200, text: "{}" };

/** Pursues a run against a gateway that gives these replies in turn. */
function against(state, ...replies) {
  const next = async () => {
    const reply = replies.shift();
    if (reply instanceof Problem) {
      throw reply;
    }
    return reply;
  };
  const options = { send: true, signal: new AbortController().signal, onProgress() {} };
  return pursue({ send: next, follow: next }, "queries", { id: "q", state }, options);
}

const refusal = (status, id) => new Problem("No.", { status, charged: false, id });

test("a refusal of the first call says that nothing was charged", async () => {
  await assert.rejects(against("new", refusal(429, "q")), { charged: false });
});

test("a refusal of a second call does not speak for the first", async () => {
  await assert.rejects(against("sent", refusal(429, "q")), { charged: undefined });
});

test("a read that fails is tried again, and a run's own problem is not", async () => {
  assert.equal(await against("new", RUNNING, refusal(503), ANSWER), ANSWER);
  await assert.rejects(against("new", RUNNING, refusal(503, "q"), ANSWER), { charged: false });
});

test("neither an expired token nor an unknown id clears a run that was sent", async () => {
  await assert.rejects(against("new", RUNNING, refusal(401)), { charged: undefined });
  await assert.rejects(against("new", RUNNING, refusal(404, "q")), { charged: undefined });
});
