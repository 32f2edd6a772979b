#!/usr/bin/env python3
"""Asks a Sotto gateway one query over HTTP. Needs Python 3.9 or newer, and no packages.

SOTTO_TOKEN=... python3 ask.py https://sotto.example.org "SELECT COUNT(*) FROM visits" 0.5
"""

import http.client
import json
import os
import sys
import time
import urllib.error
import urllib.request
import uuid
from typing import Any, Optional

Document = dict[str, Any]

TRIES = 6
BUSY = (429, 502, 503, 504)


class Problem(Exception):
    """A refusal or failure. Its document has `status`, `detail` and `charged`."""

    def __init__(self, document: Document) -> None:
        super().__init__(document["detail"])
        self.document = document


def ask(gateway: str, token: str, sql: str, epsilon: float) -> Document:
    """Returns the answer. However often the request is sent, its id makes it cost once."""
    run_id = str(uuid.uuid4())
    queries = gateway.rstrip("/") + "/v1/queries"
    answer = call(queries, token, {"id": run_id, "sql": sql, "epsilon": epsilon})
    while answer["status"] == "running":
        time.sleep(0.5)
        answer = call(f"{queries}/{run_id}", token)
    return answer


def call(url: str, token: str, body: Optional[Document] = None) -> Document:
    """Posts the body, or gets if there is none. Tries again while the gateway is away or busy."""
    data = None if body is None else json.dumps(body).encode()
    request = urllib.request.Request(url, data, {"Content-Type": "application/json"})
    request.add_unredirected_header("Authorization", f"Bearer {token}")
    tries = 0
    while True:
        tries += 1
        try:
            with urllib.request.urlopen(request, timeout=60) as response:
                document: Document = json.load(response)
                return document
        except urllib.error.HTTPError as error:
            if error.code not in BUSY or tries == TRIES:
                if error.headers.get_content_type() == "application/problem+json":
                    raise Problem(json.load(error)) from None
                raise
        except (OSError, http.client.HTTPException):
            if tries == TRIES:
                raise
        time.sleep(0.25 * 2**tries)


def main() -> None:
    if len(sys.argv) != 4 or "SOTTO_TOKEN" not in os.environ:
        sys.exit("usage: SOTTO_TOKEN=... ask.py GATEWAY SQL EPSILON")
    try:
        answer = ask(sys.argv[1], os.environ["SOTTO_TOKEN"], sys.argv[2], float(sys.argv[3]))
    except Problem as problem:
        sys.exit(f"{problem} (charged: {problem.document['charged']})")
    print(json.dumps(answer))


if __name__ == "__main__":
    main()
