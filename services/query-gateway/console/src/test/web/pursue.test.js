import assert from "node:assert/strict";
import { test } from "node:test";
import { Problem } from "../../main/web/api/problem.js";
import { pursue } from "../../main/web/run/pursue.js";

const NEW = { state: "new", resent: false };
const RESENT = { state: "sent", resent: true };
const RUNNING = { status: 202, text: '{"progress": 0.5}' };
const ANSWER = { status: 200, text: "{}" };

/** Pursues a run against a gateway that gives these replies in turn. */
function against(intent, ...replies) {
  const next = async () => {
    const reply = replies.shift();
    if (reply instanceof Problem) {
      throw reply;
    }
    return reply;
  };
  const options = { send: true, signal: new AbortController().signal, onProgress() {} };
  return pursue({ send: next, follow: next }, "queries", { id: "q", ...intent }, options);
}

const refusal = (status, id) => new Problem("No.", { status, charged: false, id });

test("a refusal of the first call says that nothing was charged", async () => {
  await assert.rejects(against(NEW, refusal(429, "q")), { charged: false });
});

test("a refusal of a second call does not speak for the first", async () => {
  await assert.rejects(against(RESENT, refusal(429, "q")), { charged: undefined });
});

test("a read that fails is tried again, and a run's own problem is not", async () => {
  assert.equal(await against(NEW, RUNNING, refusal(503), ANSWER), ANSWER);
  await assert.rejects(against(NEW, RUNNING, refusal(503, "q"), ANSWER), { charged: false });
});

test("an expired token does not clear a run that was sent", async () => {
  await assert.rejects(against(NEW, RUNNING, refusal(401)), { charged: undefined });
});

test("a run is followed past a replica that knows none of it, or only an older attempt", async () => {
  assert.equal(await against(NEW, RUNNING, refusal(404, "q"), ANSWER), ANSWER);
  assert.equal(await against(RESENT, RUNNING, refusal(410, "q"), ANSWER), ANSWER);
});

test("a run that stays out of sight is not said to be free", async (context) => {
  let now = 0;
  context.mock.method(Date, "now", () => {
    now += 61_000;
    return now;
  });
  await assert.rejects(against(NEW, RUNNING, refusal(404, "q")), { status: 404, charged: undefined });
  await assert.rejects(against(RESENT, RUNNING, refusal(410, "q")), { status: 404, charged: undefined });
});
