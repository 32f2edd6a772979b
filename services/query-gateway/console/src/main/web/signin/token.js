// The token lives in this tab's session storage: it outlasts a reload, and goes when the tab is closed.

const KEY = "sotto.token";
const ENDING = "sotto.ending";

export function tokenInAddress() {
  return new URLSearchParams(location.hash.slice(1)).get("token");
}

/** Reads `#token=...`, and wipes it from the address. Browsers never send a fragment to a server. */
export function takeTokenFromAddress() {
  const token = tokenInAddress();
  if (token !== null) {
    history.replaceState(null, "", location.pathname);
  }
  return token || undefined;
}

export function keptToken() {
  return sessionStorage.getItem(KEY) ?? undefined;
}

/** @param {string} token */
export function keepToken(token) {
  sessionStorage.setItem(KEY, token);
}

export function forgetToken() {
  sessionStorage.removeItem(KEY);
}

/**
 * Starts the page afresh, without the token. Drafts and the ids of runs stay, for when the analyst is back.
 * @param {string} reason
 */
export function endSession(reason) {
  forgetToken();
  sessionStorage.setItem(ENDING, reason);
  location.reload();
}

/** Why the last session ended, once. */
export function takeEnding() {
  const reason = sessionStorage.getItem(ENDING) ?? undefined;
  sessionStorage.removeItem(ENDING);
  return reason;
}

/** Also forgets the drafts, and the answers on the page. */
export function signOut() {
  sessionStorage.clear();
  location.replace(location.pathname);
}
