/** @import { SignInMethods } from "../types.js" */
import { Problem } from "../api/problem.js";
import { h } from "../ui/dom.js";
import { brand, field } from "../ui/parts.js";
import { startSignIn } from "./oidc.js";

/**
 * @param {(token: string) => Promise<void>} enter
 * @param {Problem | undefined} problem why the analyst is here
 */
export async function signInPage(enter, problem) {
  const { tokens, oidc } = await signInMethods();
  const message = h("p", { class: "fault", role: "alert" }, problem?.message);
  /** @param {unknown} failure */
  const report = (failure) => message.replaceChildren(Problem.from(failure).message);
  const token = h("input", { type: "password", autocomplete: "off", required: true });
  const provider = oidc?.client_id ? oidc : undefined;
  /** @param {Event} event */
  const submit = (event) => {
    event.preventDefault();
    enter(token.value.trim().replace(/^Bearer\s+/i, "")).catch(report);
  };
  return h(
    "main",
    { class: "sign-in" },
    h(
      "div",
      { class: "card" },
      brand(),
      h("h1", {}, "Sign in"),
      h("p", { class: "muted" }, "Ask about several organisations' data, while each keeps its rows."),
      message,
      provider &&
        h(
          "button",
          { class: "primary", type: "button", onclick: () => startSignIn(provider).catch(report) },
          `Continue with ${new URL(provider.issuer).host}`,
        ),
      (tokens || !provider) &&
        h(
          "form",
          { onsubmit: submit },
          field("Token", token),
          h("button", { class: provider ? "" : "primary" }, "Sign in with a token"),
          h("p", { class: "note" }, "The gateway's operator issues tokens. Yours is kept until this tab is closed."),
        ),
    ),
  );
}

/** @returns {Promise<SignInMethods>} */
export async function signInMethods() {
  try {
    return await (await fetch(".well-known/sotto")).json();
  } catch {
    // Trying a token will say what is wrong.
    return { tokens: true };
  }
}
