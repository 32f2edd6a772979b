/** @typedef {{ status?: number, title?: string, charged?: boolean | undefined, id?: string, line?: number, column?: number }} Fields */

/** A problem document from the gateway, or a failure to get any document. */
export class Problem extends Error {
  /**
   * @param {string} detail
   * @param {Fields} fields
   */
  constructor(detail, { status = 0, title = "Failed", charged, id, line, column } = {}) {
    super(detail);
    this.status = status;
    this.title = title;
    /** Undefined where nobody can say yet. */
    this.charged = charged;
    /** Set where the problem is about a run, and not only about this call. */
    this.id = id;
    this.line = line;
    this.column = column;
  }

  /**
   * @param {number} status
   * @param {string} body a proxy's page is not a problem document
   */
  static ofReply(status, body) {
    try {
      const fields = JSON.parse(body);
      if (typeof fields.detail === "string" && typeof fields.charged === "boolean") {
        return new Problem(fields.detail, fields);
      }
    } catch {
      // Reported below.
    }
    return new Problem(`Something between here and the gateway answered with status ${status}.`, { status });
  }

  /** @param {unknown} failure */
  static from(failure) {
    return failure instanceof Problem
      ? failure
      : new Problem(failure instanceof Error ? failure.message : `${failure}`);
  }
}
