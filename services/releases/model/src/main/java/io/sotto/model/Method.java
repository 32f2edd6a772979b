package io.sotto.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The ways to train, each kind's default first. */
enum Method {
    GRADIENT(Method.LOGISTIC, "steps"),
    OUTPUT(Method.LOGISTIC),
    STATISTICS(Method.LINEAR),
    GIBBS(Method.LINEAR, "sweeps", "coefficient_bound");

    static final String LOGISTIC = "logistic";
    static final String LINEAR = "linear";

    private final String kind;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> ownFields;

    Method(String kind, String... ownFields) {
        this.kind = kind;
        this.ownFields = List.of(ownFields);
    }

    static List<Method> ofKind(String kind) {
        return Arrays.stream(values())
                .filter(method -> method.kind.equals(kind))
                .toList();
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String kind() {
        return kind;
    }

    boolean isLogistic() {
        return kind.equals(LOGISTIC);
    }

    /** The fields of a request that no other method takes. */
    List<String> ownFields() {
        return ownFields;
    }
}
