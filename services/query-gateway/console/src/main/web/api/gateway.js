/** @import { Budget, Caller, Collection, Dataset, Federation, PastRun, Plan, Quote, Request } from "../types.js" */
import { parseExact } from "./exact.js";
import { Problem } from "./problem.js";

/** @typedef {{ status: number, bytes: ArrayBuffer, text: string }} Reply */

/** The public API. Paths are relative, so that it works behind a proxy's prefix. Each call may throw a Problem. */
export class Gateway {
  #token;

  /**
   * Hears that the token has expired or was revoked.
   * @type {(problem: Problem) => void}
   */
  onRejected = () => {};

  /** @param {string} token */
  constructor(token) {
    if (!/^[!-~]+$/.test(token)) {
      throw new Problem("A token has no spaces, and only ASCII characters. Copy it again.", { status: 401 });
    }
    this.#token = token;
  }

  /** @returns {Promise<Caller>} */
  caller() {
    return this.#read("me");
  }

  /** @returns {Promise<Federation>} */
  federation() {
    return this.#read("federation");
  }

  async datasets() {
    /** @type {{ datasets: [Dataset, ...Dataset[]] }} */
    const list = parseExact((await this.#call("GET", "datasets")).text);
    return list.datasets;
  }

  /**
   * @param {string} dataset
   * @param {AbortSignal} signal
   * @returns {Promise<Budget>}
   */
  budget(dataset, signal) {
    return this.#read(`datasets/${encodeURIComponent(dataset)}/budget`, signal);
  }

  /**
   * @param {string | undefined} before
   * @param {AbortSignal} signal
   * @returns {Promise<{ runs: PastRun[], next?: string }>}
   */
  pastRuns(before, signal) {
    return this.#read(before ? `runs?${new URLSearchParams({ before })}` : "runs", signal);
  }

  /**
   * @param {Collection} collection
   * @param {Request} request
   * @param {AbortSignal} signal
   * @returns {Promise<Plan>}
   */
  async dryRun(collection, request, signal) {
    return parseExact((await this.#call("POST", collection, signal, { ...request, dry_run: true })).text);
  }

  /**
   * @param {Plan} plan
   * @param {AbortSignal} signal
   * @returns {Promise<Quote>}
   */
  quote({ dataset, privacy, rho }, signal) {
    const cost = { epsilon: privacy.epsilon.text, delta: privacy.delta.text, ...(rho && { rho: rho.text }) };
    return this.#read(`datasets/${encodeURIComponent(dataset)}/quote?${new URLSearchParams(cost)}`, signal);
  }

  /**
   * The one call that spends.
   * @param {Collection} collection
   * @param {string} id
   * @param {Request} request
   * @param {AbortSignal} signal
   */
  send(collection, id, request, signal) {
    return this.#call("POST", collection, signal, { ...request, id, wait_seconds: 1 });
  }

  /**
   * @param {Collection} collection
   * @param {string} id
   * @param {AbortSignal} signal
   */
  follow(collection, id, signal) {
    return this.#call("GET", `${collection}/${encodeURIComponent(id)}`, signal);
  }

  /**
   * @param {Collection} collection
   * @param {string} id
   */
  cancel(collection, id) {
    return this.#call("DELETE", `${collection}/${encodeURIComponent(id)}`);
  }

  /**
   * @template T
   * @param {string} path
   * @param {AbortSignal} [signal]
   * @returns {Promise<T>}
   */
  async #read(path, signal) {
    return JSON.parse((await this.#call("GET", path, signal)).text);
  }

  /**
   * @param {string} method
   * @param {string} path
   * @param {AbortSignal} [signal]
   * @param {object} [body]
   * @returns {Promise<Reply>}
   */
  async #call(method, path, signal, body) {
    let response;
    let bytes;
    try {
      response = await fetch(`v1/${path}`, {
        method,
        headers: { Authorization: `Bearer ${this.#token}`, ...(body && { "Content-Type": "application/json" }) },
        body: body ? JSON.stringify(body) : null,
        signal: signal ?? null,
        redirect: "error",
      });
      bytes = await response.arrayBuffer();
    } catch {
      throw new Problem("The gateway could not be reached. Check your connection.", { title: "No connection" });
    }
    const text = new TextDecoder().decode(bytes);
    if (!response.ok) {
      const problem = Problem.ofReply(response.status, text);
      if (response.status === 401) {
        this.onRejected(problem);
      }
      throw problem;
    }
    return { status: response.status, bytes, text };
  }
}
