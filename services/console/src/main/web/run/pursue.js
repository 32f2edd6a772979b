/** @import { Gateway, Reply } from "../api/gateway.js" */
/** @import { Collection } from "../types.js" */
/** @import { Intent } from "./intents.js" */
import { Problem } from "../api/problem.js";
import { pause } from "../ui/latest.js";

const POLL_MILLIS = 500;
const READ_ATTEMPTS = 4;

/** These can come before the gateway has looked the id up, so they say nothing of an earlier call. */
const ABOUT_THE_CALL = [401, 403, 429, 500, 503];

/**
 * Sends or reads a run, and follows it to its result. A Problem that it throws has `charged` only where that is known
 * of the run as a whole.
 * @param {Pick<Gateway, "send" | "follow">} gateway
 * @param {Collection} collection
 * @param {Intent} intent as it stood before this call
 * @param {{ send: boolean, signal: AbortSignal, onProgress: (fraction: number) => void }} options
 * @returns {Promise<Reply>}
 */
export async function pursue(gateway, collection, { id, request, state }, { send, signal, onProgress }) {
  async function post() {
    try {
      return await gateway.send(collection, id, request, signal);
    } catch (failure) {
      const problem = Problem.from(failure);
      if (state !== "new" && !problem.charged && ABOUT_THE_CALL.includes(problem.status)) {
        problem.charged = undefined;
      }
      throw problem;
    }
  }

  async function read() {
    for (let attempt = 1; ; attempt++) {
      try {
        return await gateway.follow(collection, id, signal);
      } catch (failure) {
        const problem = Problem.from(failure);
        if (problem.status === 404 && problem.id) {
          // The request may still be on its way, or waiting at another replica.
          throw new Problem("The gateway has no record of this run so far.", { status: 404, title: "Not received" });
        }
        if (problem.id) {
          throw problem;
        }
        if (signal.aborted || problem.status === 401 || attempt === READ_ATTEMPTS) {
          problem.charged = undefined;
          throw problem;
        }
        await pause(attempt * POLL_MILLIS);
      }
    }
  }

  let reply = await (send ? post() : read());
  while (reply.status === 202) {
    signal.throwIfAborted();
    onProgress(JSON.parse(reply.text).progress ?? 0);
    await pause(POLL_MILLIS);
    reply = await read();
  }
  return reply;
}
