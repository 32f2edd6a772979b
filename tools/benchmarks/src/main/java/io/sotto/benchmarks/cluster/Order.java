package io.sotto.benchmarks.cluster;

import io.sotto.messaging.id.AttemptId;
import java.util.List;

/** What the command asks of a party's process, as lines of JSON on its standard input. */
final class Order {
    static final String JOIN = "join ";
    static final String RUN = "run ";

    /**
     * Become a party of this roster, in place of any earlier one.
     *
     * @param keys the public keys of the parties, in order
     */
    record Join(String brokerAddress, long brokerProcess, List<String> keys, String gatewayKey, String accountantKey) {}

    record Run(AttemptId attempt, String task, int size, long seed, int rttMillis) {}

    private Order() {}

    static String partyName(int party) {
        return "party-" + (party + 1);
    }
}
