// The gateway's documents, as far as the console reads them, and what its pages share.

import type { Exact } from "./api/exact.js";
import type { Gateway } from "./api/gateway.js";

export interface SignInMethods {
  tokens: boolean;
  oidc?: Provider;
}

export interface Provider {
  issuer: string;
  audience?: string;
  client_id?: string;
  scope?: string;
}

export interface Caller {
  analyst: string;
  role: string;
}

export interface Federation {
  name: string;
  roster: string;
  members: { name: string; role: "party" | "accountant"; status: "up" | "silent" | "mismatched" }[];
}

export interface Column {
  type: "id" | "integer" | "decimal" | "category" | "boolean" | "date" | "text";
  min?: Exact | string;
  max?: Exact | string;
  values?: string[];
}

export interface Dataset {
  name: string;
  budget: { epsilon: Exact; delta: Exact; composition: "basic" | "zcdp" };
  privacy_unit?: { column: string; max_rows: Exact; max_holders?: Exact };
  columns: Record<string, Column>;
}

export interface Cost {
  epsilon: number;
  delta: number;
}

/** Under zCDP, `epsilon` stands for rho. */
export type Measure = "epsilon" | "delta";

export interface Balance {
  total: Cost;
  spent: Cost;
  remaining: Cost;
  spent_share: number;
  binding: Measure;
}

export interface Budget extends Balance {
  composition: "basic" | "zcdp";
  allowance?: Balance;
  history: Charge[];
}

export interface Charge extends Cost {
  at: string;
  event: "charged" | "refunded";
  share: number;
  share_of: Measure;
  spent_share_before: number;
  analyst?: string;
  request?: Request;
}

export interface Effect {
  share: number;
  share_of: Measure;
  spent_share: number;
  spent_share_after: number;
  binding: Measure;
  fits: boolean;
}

export interface Quote {
  budget: Effect;
  allowance?: Effect;
}

export type Collection = "queries" | "models";

export interface Question {
  sql: string;
  mechanism?: string | undefined;
}

export interface Training {
  dataset: string;
  label: string;
  method: string;
  features: string[];
  positive?: (string | number | boolean)[] | undefined;
  lambda?: number | undefined;
}

export type Request = (Question | Training) & { epsilon: number; delta?: number | undefined };

export interface PastRun extends Cost {
  id: string;
  at: string;
  status: "running" | "succeeded" | "failed";
  dataset: string;
  request: Request;
}

export interface Privacy {
  mechanism: string;
  epsilon: Exact;
  delta: Exact;
}

export interface Plan {
  dataset: string;
  privacy: Privacy;
  rho?: Exact;
  expected_error?: Record<string, { plus_minus?: Exact; rank_error?: Exact; at_rows?: Exact }>;
  model?: Pick<Model, "method" | "settings">;
  slot_seconds?: Exact | null;
}

export interface Result {
  id: string;
  privacy: Privacy;
  run: { rounds: Exact; millis: Exact };
  receipt: { signatures: Record<string, string> };
}

export type Cell = Exact | string | boolean | null | Cell[];

export type Interval = [Exact, Exact] | null;

export interface Answer extends Result {
  columns: string[];
  rows: Cell[][];
  intervals: Record<string, Interval[]>;
  rank_error?: Record<string, Exact>;
}

export interface Model {
  kind: "logistic" | "linear";
  method: string;
  label: string;
  positive?: Cell[];
  settings: Record<string, Exact>;
  preprocessing: { features: { name: string; min?: Exact; max?: Exact }[] };
  intercept: Exact;
  coefficients: Record<string, Exact | Record<string, Exact>>;
}

export interface Page {
  name: string;
  title: string;
  element: HTMLElement;
  shown(): void;
}

export interface Context {
  gateway: Gateway;
  caller: Caller;
  datasets: [Dataset, ...Dataset[]];
  /** The one last worked on. */
  dataset: Dataset;
  reopen(id: string, request: Request): void;
  explore(dataset: Dataset): void;
}
