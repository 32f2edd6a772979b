// One id for each thing that the analyst means to ask. The gateway charges an id once, however often it is sent.

/** @import { Request } from "../types.js" */
import { randomText } from "../ui/random.js";

/**
 * `new` is known not to be charged. `sent` may be. `answered` and `failed` are.
 * `resent` says that the id went out more than once, so that it may have several attempts.
 * @typedef {"new" | "sent" | "answered" | "failed"} State
 * @typedef {{ id: string, key: string, state: State, resent: boolean, request: Request }} Intent
 */

const REMEMBERED = 16;

/** A tab's latest intents, and its draft. They outlast a reload, and a token's expiry. */
export class Intents {
  #storage;
  #name;
  /** @type {{ intents: Intent[], draft?: Request }} */
  #kept;

  /**
   * @param {Pick<Storage, "getItem" | "setItem">} storage
   * @param {string} name
   */
  constructor(storage, name) {
    this.#storage = storage;
    this.#name = name;
    this.#kept = JSON.parse(storage.getItem(name) ?? '{"intents": []}');
  }

  get latest() {
    return this.#kept.intents[0];
  }

  get draft() {
    return this.#kept.draft;
  }

  /** @param {Request} request */
  keepDraft(request) {
    this.#kept.draft = request;
    this.#save();
  }

  /**
   * The intent that this request already has, or a new one. An uncharged id is not used again, so that its
   * old attempt is never taken for the new one.
   * @param {Request} request
   * @returns {Intent}
   */
  of(request) {
    const key = JSON.stringify(request);
    const known = this.#kept.intents.find((intent) => intent.key === key && intent.state !== "new");
    return known ?? { id: `console-${randomText(12)}`, key, state: "new", resent: false, request };
  }

  /**
   * Stores the intent as the latest, in place of any other for its request.
   * @param {Intent} intent
   * @param {State} state
   */
  mark(intent, state) {
    intent.state = state;
    const others = this.#kept.intents.filter(({ key }) => key !== intent.key);
    this.#kept.intents = [intent, ...others].slice(0, REMEMBERED);
    this.#save();
  }

  /**
   * The next run of this request draws new noise, and is charged again.
   * @param {Intent} intent
   */
  forget(intent) {
    this.#kept.intents = this.#kept.intents.filter(({ key }) => key !== intent.key);
    this.#save();
  }

  #save() {
    this.#storage.setItem(this.#name, JSON.stringify(this.#kept));
  }
}
