openapi: 3.1.0
info:
  title: Sotto
  version: "1"
  description: Differentially private answers over several organisations' data.
  license: {name: Apache-2.0, identifier: Apache-2.0}
security:
  - token: []
paths:
  /v1/queries:
    post:
      operationId: ask
      summary: Ask a query, and wait up to 30 seconds for its answer
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Query"}
      responses:
        "200": {$ref: "#/components/responses/Answer"}
        "202": {$ref: "#/components/responses/Running"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/queries/{id}:
    get:
      operationId: followQuery
      summary: Read one of your own runs, at no cost
      parameters:
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/analyst"
      responses:
        "200": {$ref: "#/components/responses/Answer"}
        "202": {$ref: "#/components/responses/Running"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancelQuery
      summary: Stop a run. It is refunded if no party has opened anything
      parameters:
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/analyst"
      responses:
        "200": {$ref: "#/components/responses/Cancelled"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/models:
    post:
      operationId: train
      summary: Train a model, and wait up to 30 seconds for it
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Training"}
      responses:
        "200": {$ref: "#/components/responses/Model"}
        "202": {$ref: "#/components/responses/Running"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/models/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
      - $ref: "#/components/parameters/analyst"
    get:
      operationId: followModel
      summary: Read one of your own models, or its progress, at no cost
      responses:
        "200": {$ref: "#/components/responses/Model"}
        "202": {$ref: "#/components/responses/Running"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancelModel
      summary: Stop a run. It is refunded if no party has opened anything
      responses:
        "200": {$ref: "#/components/responses/Cancelled"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/datasets:
    get:
      operationId: listDatasets
      summary: List the dataset files
      responses:
        "200":
          description: Every dataset.
          content:
            application/json:
              schema:
                type: object
                properties:
                  datasets:
                    type: array
                    items: {$ref: "#/components/schemas/Dataset"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/datasets/{name}:
    get:
      operationId: showDataset
      summary: Show one dataset file
      parameters:
        - $ref: "#/components/parameters/name"
      responses:
        "200":
          description: The dataset file, as JSON.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Dataset"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/datasets/{name}/budget:
    get:
      operationId: showBudget
      summary: Show what is spent and left of a budget
      parameters:
        - $ref: "#/components/parameters/name"
      responses:
        "200":
          description: The budget, by the accountant's ledger.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Budget"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/datasets/{name}/quote:
    get:
      operationId: quote
      summary: Show what a cost, as a dry run gives it, would take of the budget. It spends nothing
      parameters:
        - $ref: "#/components/parameters/name"
        - {name: epsilon, in: query, required: true, schema: {type: number}}
        - {name: delta, in: query, description: "2^-50 if left out.", schema: {type: number}}
        - {name: rho, in: query, schema: {type: number}}
      responses:
        "200":
          description: The effect on the budget, and on your allowance if you have one.
          content:
            application/json:
              schema:
                type: object
                required: [budget]
                properties:
                  budget: {$ref: "#/components/schemas/Effect"}
                  allowance: {$ref: "#/components/schemas/Effect"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/runs:
    get:
      operationId: listRuns
      summary: List your own queries and models that stand charged, newest first, up to 50 at a time
      parameters:
        - {name: before, in: query, description: The `next` of the page before., schema: {type: string}}
      responses:
        "200":
          description: A page, with `next` unless it is the last.
          content:
            application/json:
              schema:
                type: object
                required: [runs]
                properties:
                  next: {type: string}
                  runs:
                    type: array
                    items:
                      type: object
                      properties:
                        id: {type: string}
                        at: {type: string, format: date-time}
                        status: {type: string, enum: [running, succeeded, failed]}
                        dataset: {type: string}
                        epsilon: {type: number}
                        delta: {type: number}
                        request: {type: object, description: "A query has `sql`, and a model `label`."}
        default: {$ref: "#/components/responses/Problem"}
  /v1/federation:
    get:
      operationId: showFederation
      summary: Show which parties are up
      responses:
        "200":
          description: The parties and the accountant, by a roll call of at most a few seconds ago.
          content:
            application/json:
              schema:
                type: object
                properties:
                  name: {type: string}
                  roster: {type: string, description: The roster's fingerprint.}
                  members:
                    type: array
                    items:
                      type: object
                      properties:
                        name: {type: string}
                        role: {type: string, enum: [party, accountant]}
                        status:
                          type: string
                          enum: [up, silent, mismatched]
                          description: A mismatched member has another roster, protocol version or dataset file.
        default: {$ref: "#/components/responses/Problem"}
  /v1/me:
    get:
      operationId: showCaller
      summary: Show whose token this is
      responses:
        "200":
          description: The caller.
          content:
            application/json:
              schema:
                type: object
                properties:
                  analyst: {type: string}
                  role: {type: string, enum: [analyst, administrator]}
        default: {$ref: "#/components/responses/Problem"}
  /.well-known/sotto:
    get:
      operationId: showSignIn
      summary: Show how to sign in
      security: []
      responses:
        "200":
          description: Whether tokens are taken, and the OIDC issuer, audience, client_id and scope, if there are any.
          content:
            application/json:
              schema:
                type: object
                properties:
                  tokens: {type: boolean}
                  oidc: {type: object}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}}
    name: {name: name, in: path, required: true, schema: {type: string}}
    analyst: {name: analyst, in: query, description: "For an administrator: whose run.", schema: {type: string}}
  responses:
    Model:
      description: The model, or the plan of a dry run.
      content:
        application/json:
          schema:
            type: object
            properties:
              id: {type: string}
              status: {type: string, enum: [succeeded, planned]}
              rho: {type: number, description: "In a dry run with Gaussian noise: its zCDP cost."}
              slot_seconds: {$ref: "#/components/schemas/SlotSeconds"}
              model: {type: object, description: "Versioned, with named coefficients and its preprocessing."}
              privacy: {$ref: "#/components/schemas/Privacy"}
              run: {$ref: "#/components/schemas/Run"}
              receipt: {$ref: "#/components/schemas/Receipt"}
    Cancelled:
      description: The run is cancelled. If it had already finished, this is its answer instead.
      content:
        application/json:
          schema:
            type: object
            properties:
              id: {type: string}
              status: {type: string, enum: [cancelled, succeeded]}
              charged: {type: boolean}
    Answer:
      description: The answer, or the plan of a dry run.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Answer"}
    Running:
      description: The run goes on. Follow it by its id.
      content:
        application/json:
          schema:
            type: object
            properties:
              id: {type: string}
              status: {type: string, enum: [running]}
              progress: {type: number, minimum: 0, maximum: 1}
    Problem:
      description: >-
        400 bad request, 401 no valid token, 403 not allowed, 404 not found, 409 id reused with other content,
        410 cancelled, 413 over a limit, 422 budget exhausted, 429 too many, 503 a named service did not answer in time.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
  schemas:
    Query:
      type: object
      required: [sql]
      additionalProperties: false
      properties:
        id:
          type: string
          maxLength: 128
          description: The same id with the same content gives the same answer at no cost.
        sql: {type: string, examples: ["SELECT sex, COUNT(*) AS n FROM visits GROUP BY sex"]}
        epsilon:
          type: number
          exclusiveMinimum: 0
          maximum: 100
          description: The cost of the whole query. Needed unless target_error is given.
        delta: {type: number, description: Allows Gaussian noise where it is more accurate.}
        mechanism: {type: string, enum: [laplace, gaussian, binomial, laplace-inversion]}
        dry_run: {type: boolean, default: false}
        target_error: {type: number, description: "With dry_run, in place of epsilon: find the epsilon for this error."}
        timeout_seconds: {type: number, maximum: 3600, description: "By default 60, plus slot_seconds."}
        wait_seconds: {type: number, default: 30, minimum: 0, maximum: 30}
    Training:
      type: object
      required: [dataset, label, epsilon]
      properties:
        id: {type: string, maxLength: 128}
        dataset: {type: string}
        kind: {type: string, enum: [logistic, linear]}
        method: {type: string, enum: [gradient, output, statistics, gibbs]}
        label: {type: string}
        positive: {description: The label's value that a logistic model predicts.}
        features: {type: array, items: {type: string}}
        lambda: {type: number}
        epsilon: {type: number, exclusiveMinimum: 0, maximum: 100}
        delta: {type: number}
        dry_run: {type: boolean, default: false}
        timeout_seconds: {type: number, maximum: 3600, description: "By default 1800, plus slot_seconds."}
        wait_seconds: {type: number, default: 30, minimum: 0, maximum: 30}
    SlotSeconds:
      type: [number, "null"]
      description: >-
        In a dry run: the longest that any holder's steps on rows will be made to take. Null if some party has not said.
    Answer:
      type: object
      required: [id, status, columns, privacy]
      properties:
        id: {type: string}
        status: {type: string, enum: [succeeded, planned]}
        columns: {type: array, items: {type: string}}
        rows: {type: array, items: {type: array, items: {}}}
        intervals:
          type: object
          description: By column, each row's 95% interval as [low, high].
        expected_error: {type: object, description: "By column, in a dry run."}
        slot_seconds: {$ref: "#/components/schemas/SlotSeconds"}
        rho: {type: number, description: "In a dry run with Gaussian noise: its zCDP cost."}
        privacy: {$ref: "#/components/schemas/Privacy"}
        run: {$ref: "#/components/schemas/Run"}
        receipt: {$ref: "#/components/schemas/Receipt"}
    Privacy:
      type: object
      properties:
        mechanism: {type: string}
        epsilon: {type: number}
        delta: {type: number}
    Run:
      type: object
      properties:
        rounds: {type: integer}
        bytes_per_party: {type: integer, description: The most that any one party sent.}
        millis: {type: integer}
    Receipt:
      type: object
      properties:
        statement: {type: string, description: The JSON text that every party signed.}
        signatures: {type: object, additionalProperties: {type: string}}
    Cost:
      type: object
      properties:
        epsilon: {type: number}
        delta: {type: number}
    Effect:
      type: object
      properties:
        share: {type: number, description: "The part of the whole that the cost takes: of epsilon (under zCDP, rho) or of delta, whichever is larger."}
        share_of: {type: string, enum: [epsilon, delta], description: Which of the two `share` is of.}
        spent_share: {type: number, description: The larger part that is spent already.}
        spent_share_after: {type: number, description: The larger part that would be spent after the charge.}
        binding: {type: string, enum: [epsilon, delta], description: Which of the two `spent_share_after` is of.}
        fits: {type: boolean, description: "Whether the accountant would take the charge now, its delta included."}
    Budget:
      type: object
      properties:
        composition: {type: string, enum: [basic, zcdp]}
        total: {$ref: "#/components/schemas/Cost"}
        spent: {$ref: "#/components/schemas/Cost"}
        remaining: {$ref: "#/components/schemas/Cost"}
        spent_share: {type: number, description: "The part that is spent: of epsilon (under zCDP, rho) or of delta, whichever is larger."}
        binding: {type: string, enum: [epsilon, delta], description: Which of the two `spent_share` is of.}
        allowance: {type: object, description: "Your own total, spent, remaining, spent_share and binding, if you have an allowance."}
        history:
          type: array
          description: The latest 100 charges and refunds, newest first, each with its share, share_of and spent_share_before. Only your own show their analyst, id and request.
          items: {type: object}
    Dataset:
      type: object
      properties:
        name: {type: string}
        budget: {type: object}
        privacy_unit: {type: object}
        columns: {type: object}
    Problem:
      type: object
      required: [status, detail, charged]
      properties:
        id: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: The cause and the way out.}
        charged: {type: boolean}
        line: {type: integer, description: The place of the fault in the SQL.}
        column: {type: integer}
