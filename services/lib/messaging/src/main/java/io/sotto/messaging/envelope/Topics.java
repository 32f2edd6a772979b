package io.sotto.messaging.envelope;

import java.util.Optional;

/** The names of a federation's topics. The services' settings build the same names. */
public record Topics(String prefix) {
    public static final Topics DEFAULT = new Topics("sotto");

    private static final String OWN = ".analyst.";
    private static final String QUERIES = ".queries";

    public String inbox(String member) {
        return prefix + ".inbox." + member;
    }

    public String queries() {
        return prefix + QUERIES;
    }

    public String results() {
        return prefix + ".results";
    }

    public String deadQueries() {
        return prefix + ".queries.dead";
    }

    public String gatewayGroup() {
        return prefix + ".gateway";
    }

    /** An analyst's own {@link #queries} and {@link #results}. */
    public Topics own(String name) {
        return new Topics(prefix + OWN + name);
    }

    /** The name given to {@link #own}, if this is such a request topic. */
    public Optional<String> ownerOf(String requestTopic) {
        int from = prefix.length() + OWN.length();
        int to = requestTopic.length() - QUERIES.length();
        return from < to && requestTopic.startsWith(prefix + OWN) && requestTopic.endsWith(QUERIES)
                ? Optional.of(requestTopic.substring(from, to))
                : Optional.empty();
    }
}
