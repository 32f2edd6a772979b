// Anyone can send a link with their own token in it, and then read what is asked under it. So the analyst confirms.

import { Gateway } from "../api/gateway.js";
import { h } from "../ui/dom.js";
import { brand } from "../ui/parts.js";
import { signInMethods } from "./page.js";
import { keptToken } from "./token.js";

/**
 * The token from a link, once the gateway knows it and the analyst wants it. A bad one never ends a session.
 * @param {string | undefined} token
 */
export async function confirmLink(token) {
  if (!token || token === keptToken() || !(await signInMethods()).tokens) {
    return undefined;
  }
  try {
    const { analyst } = await new Gateway(token).caller();
    return (await wantsToBe(analyst)) ? token : undefined;
  } catch (failure) {
    if (keptToken()) {
      return undefined;
    }
    throw failure;
  }
}

/**
 * @param {string} analyst
 * @returns {Promise<boolean>}
 */
function wantsToBe(analyst) {
  return new Promise((resolve) => {
    const accept = h("button", { class: "primary", type: "button", onclick: () => resolve(true) }, "Continue");
    // Enter may still be held down from the page before.
    accept.addEventListener("keydown", (event) => event.repeat && event.preventDefault());
    document.title = "Sign in · Sotto";
    document.body.replaceChildren(
      h(
        "main",
        { class: "sign-in" },
        h(
          "div",
          { class: "card" },
          brand(),
          h("h1", {}, `Continue as ${analyst}?`),
          h(
            "p",
            { class: "muted" },
            "This link holds a token. Whoever else has it can read what you ask, and the answers.",
          ),
          accept,
          h("button", { type: "button", onclick: () => resolve(false) }, "Cancel"),
        ),
      ),
    );
    accept.focus();
  });
}
