package io.sotto.messaging.envelope;

/** The names of a federation's topics. The services' settings build the same names. */
public record Topics(String prefix) {
    public static final Topics DEFAULT = new Topics("sotto");

    public String inbox(String member) {
        return prefix + ".inbox." + member;
    }

    public String queries() {
        return prefix + ".queries";
    }

    public String results() {
        return prefix + ".results";
    }

    public String deadQueries() {
        return prefix + ".queries.dead";
    }
}
