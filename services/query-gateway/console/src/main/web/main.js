// Finds a token, and then opens the workspace or the sign-in page.

import { keepsDigits } from "./api/exact.js";
import { Gateway } from "./api/gateway.js";
import { Problem } from "./api/problem.js";
import { confirmLink } from "./signin/link.js";
import { finishSignIn } from "./signin/oidc.js";
import { signInPage } from "./signin/page.js";
import {
  endSession,
  forgetToken,
  keepToken,
  keptToken,
  takeEnding,
  takeTokenFromAddress,
  tokenInAddress,
} from "./signin/token.js";
import { applyTheme } from "./ui/theme.js";

/** @param {string} token */
async function enter(token) {
  const gateway = new Gateway(token);
  const caller = await gateway.caller();
  keepToken(token);
  // The editor and the charts are loaded only for those who get in.
  const [{ openWorkspace }, datasets] = await Promise.all([import("./workspace.js"), gateway.datasets()]);
  gateway.onRejected = ({ message }) => endSession(message);
  document.body.replaceChildren(...openWorkspace(gateway, caller, datasets));
}

/** @param {unknown} [failure] */
async function askToSignIn(failure) {
  const problem = failure === undefined ? undefined : Problem.from(failure);
  if (problem?.status === 401 || problem?.status === 403) {
    forgetToken();
  }
  document.title = "Sign in · Sotto";
  document.body.replaceChildren(await signInPage(enter, problem));
  document.querySelector("input")?.focus();
}

async function start() {
  const given = takeTokenFromAddress();
  applyTheme();
  const token = (await confirmLink(given)) ?? (await finishSignIn()) ?? keptToken();
  await (token ? enter(token) : askToSignIn(takeEnding()));
}

addEventListener("hashchange", () => {
  if (tokenInAddress()) {
    location.reload();
  }
});

if (keepsDigits) {
  start().catch(askToSignIn);
} else {
  takeTokenFromAddress();
  document.body.append("Sotto's console needs Chrome 123, Firefox 135, Safari 18.4 or a newer browser.");
}
