/** Of several calls for one place on the page, only the latest may show its reply. */
export class Latest {
  #call = new AbortController();

  /** Ends the call before, and gives the signal of the next. */
  next() {
    this.#call.abort();
    this.#call = new AbortController();
    return this.#call.signal;
  }
}

/**
 * @param {number} millis
 * @returns {Promise<void>}
 */
export function pause(millis) {
  return new Promise((resolve) => setTimeout(resolve, millis));
}
