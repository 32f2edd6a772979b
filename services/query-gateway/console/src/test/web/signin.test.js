import assert from "node:assert/strict";
import { test } from "node:test";
import { confirmLink } from "../../main/web/signin/link.js";
import { finishSignIn } from "../../main/web/signin/oidc.js";

const ISSUER = "https://id.example.org";

/** Stands in for a tab. Gives the addresses that are fetched. */
function tab(search, stored, reply) {
  const fetched = [];
  Object.assign(globalThis, {
    location: { search, origin: "https://sotto.example.org", pathname: "/" },
    history: { replaceState() {} },
    sessionStorage: { getItem: (key) => stored[key] ?? null, removeItem: (key) => delete stored[key] },
    async fetch(url) {
      fetched.push(url);
      return Response.json(reply);
    },
  });
  return fetched;
}

function backFromProvider(search) {
  const attempt = { state: "own", issuer: ISSUER, tokenEndpoint: `${ISSUER}/token` };
  return tab(search, { "sotto.oidc": JSON.stringify(attempt) }, { access_token: "granted" });
}

test("a code is redeemed only with the tab's own state and issuer", async () => {
  backFromProvider(`?code=c&state=own&iss=${ISSUER}`);
  assert.equal(await finishSignIn(), "granted");
  for (const search of ["?code=c&state=own&iss=https://other.example.org", `?code=c&state=foreign&iss=${ISSUER}`]) {
    const fetched = backFromProvider(search);
    await assert.rejects(finishSignIn(), /not started in this tab/);
    assert.deepEqual(fetched, []);
  }
});

test("a link is ignored where the gateway takes no static tokens", async () => {
  const fetched = tab("", {}, { tokens: false });
  assert.equal(await confirmLink("linked"), undefined);
  assert.deepEqual(fetched, [".well-known/sotto"]);
});
