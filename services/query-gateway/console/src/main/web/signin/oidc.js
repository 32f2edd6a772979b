// OpenID Connect's authorization code flow, for a public client: with PKCE (RFC 7636) and a state.

/** @import { Provider } from "../types.js" */
import { Problem } from "../api/problem.js";
import { base64Url, randomText } from "../ui/random.js";

/** @typedef {{ state: string, verifier: string, issuer: string, clientId: string, tokenEndpoint: string }} Attempt */

const KEY = "sotto.oidc";

/**
 * Leaves for the provider's page.
 * @param {Provider} provider
 */
export async function startSignIn({ issuer, audience, client_id: clientId = "", scope = "openid" }) {
  if (!isSecureContext) {
    throw new Problem("Signing in through a provider needs this page to be served over HTTPS.");
  }
  const metadata = await fetchJson(`${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`);
  const { authorization_endpoint: page = "", token_endpoint: tokenEndpoint = "" } = metadata;
  // The content security policy lets the console reach no other host.
  const atIssuer = [page, tokenEndpoint].every((url) => url.startsWith(`${new URL(issuer).origin}/`));
  if (metadata.issuer !== issuer || !atIssuer) {
    throw new Problem(`The provider must call itself ${issuer}, and have its endpoints on that host.`);
  }
  /** @type {Attempt} */
  const attempt = { state: randomText(), verifier: randomText(), issuer, clientId, tokenEndpoint };
  sessionStorage.setItem(KEY, JSON.stringify(attempt));
  const challenge = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(attempt.verifier));
  const target = new URL(page);
  for (const [name, value] of Object.entries({
    response_type: "code",
    client_id: clientId,
    redirect_uri: ownAddress(),
    scope,
    state: attempt.state,
    code_challenge: base64Url(new Uint8Array(challenge)),
    code_challenge_method: "S256",
    ...(audience && { audience }),
  })) {
    target.searchParams.set(name, value);
  }
  location.assign(target);
}

/** The access token, if the provider has just sent the browser back. */
export async function finishSignIn() {
  const reply = new URLSearchParams(location.search);
  if (!reply.has("code") && !reply.has("error")) {
    return undefined;
  }
  history.replaceState(null, "", location.pathname);
  /** @type {Attempt | null} */
  const attempt = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
  sessionStorage.removeItem(KEY);
  if (!attempt || reply.get("state") !== attempt.state || (reply.get("iss") ?? attempt.issuer) !== attempt.issuer) {
    throw new Problem("That sign-in was not started in this tab. Sign in again.");
  }
  if (reply.has("error")) {
    throw refused(Object.fromEntries(reply));
  }
  const grant = await fetchJson(attempt.tokenEndpoint, {
    method: "POST",
    body: new URLSearchParams({
      grant_type: "authorization_code",
      code: reply.get("code") ?? "",
      client_id: attempt.clientId,
      redirect_uri: ownAddress(),
      code_verifier: attempt.verifier,
    }),
  });
  if (!grant.access_token) {
    throw refused(grant);
  }
  return grant.access_token;
}

function ownAddress() {
  return location.origin + location.pathname;
}

/** @param {Record<string, string | undefined>} reply */
function refused(reply) {
  return new Problem(`The identity provider refused: ${reply.error_description ?? reply.error ?? "it gave no token"}`);
}

/**
 * @param {string} url
 * @param {RequestInit} [request]
 * @returns {Promise<Record<string, string | undefined>>}
 */
async function fetchJson(url, request) {
  try {
    return await (await fetch(url, { ...request, credentials: "omit" })).json();
  } catch {
    throw new Problem(`The identity provider did not answer at ${url}. It must allow the origin ${location.origin}.`);
  }
}
