package io.sotto.messaging.id;

/** In JSON, in a ledger and in a message, an id is its {@code toString}. */
public sealed interface Id permits AnalystId, AttemptId, DatasetId, RunId, RunKey {}
