/**
 * Whether two requests have the same fields, in any order. A null field is an absent one.
 * @param {object} one
 * @param {object} other
 */
export function sameRequest(one, other) {
  return spelling(one) === spelling(other);
}

/** @param {object} request */
function spelling(request) {
  const fields = Object.entries(request)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([name, value]) => JSON.stringify([name, Array.isArray(value) ? value.map(String) : value]));
  return fields.sort().join();
}
