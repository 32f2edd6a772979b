package io.sotto.benchmarks.queries;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Predicate;

/** A query at epsilon 1, and the test that a right answer's rows pass. */
record Question(String sql, Predicate<JsonNode> isRight) {}
