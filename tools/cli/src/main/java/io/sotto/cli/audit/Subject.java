package io.sotto.cli.audit;

import io.sotto.core.audit.Claim;

/**
 * A protocol that the command audits.
 *
 * @param sound whether it ought to pass. The audit is not told: this only sets the exit status
 * @param copies in one run, as many as its speed allows
 */
record Subject(String name, String description, boolean sound, int copies, Claim claim) {}
