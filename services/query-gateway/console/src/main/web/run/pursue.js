/** @import { Gateway, Reply } from "../api/gateway.js" */
/** @import { Collection } from "../types.js" */
/** @import { Intent } from "./intents.js" */
import { Problem } from "../api/problem.js";
import { pause } from "../ui/latest.js";

const POLL_MILLIS = 500;
const READ_ATTEMPTS = 4;

/** How long a run that was accepted may stay out of sight. It is a query's deadline. */
const UNSEEN_MILLIS = 60_000;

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
export async function pursue(gateway, collection, { id, request, state, resent }, { send, signal, onProgress }) {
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

  /** Gives nothing where the reply may not be about the latest attempt, which can be waiting at another replica. */
  async function read() {
    for (let attempt = 1; ; attempt++) {
      try {
        return await gateway.follow(collection, id, signal);
      } catch (failure) {
        const problem = Problem.from(failure);
        if (problem.id && (problem.status === 404 || (resent && !problem.charged))) {
          return undefined;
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
  let giveUp = 0;
  while (reply ? reply.status === 202 : Date.now() < giveUp) {
    signal.throwIfAborted();
    if (reply) {
      giveUp = Date.now() + UNSEEN_MILLIS;
      onProgress(JSON.parse(reply.text).progress ?? 0);
    }
    await pause(POLL_MILLIS);
    reply = await read();
  }
  if (!reply) {
    throw new Problem("The gateway has no record of this run going on, so far.", { status: 404, title: "Not found" });
  }
  return reply;
}
