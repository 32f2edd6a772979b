package io.sotto.cli.audit;

import io.sotto.core.audit.Audit;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** One protocol's audit, and the words that the table and the page share. */
record Finding(Subject subject, Audit audit) {
    static final List<String> HEADINGS = List.of(
            "protocol", "oblivious", "p-value", "dependence", "promised ε", "outsider ε ≥", "insider ε ≥", "verdict");

    static String parties(List<Integer> numbers) {
        return (numbers.size() == 1 ? "party " : "parties ")
                + numbers.stream().map(party -> String.valueOf(party + 1)).collect(Collectors.joining(", "));
    }

    static String twoPlaces(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }

    /** One for each of {@link #HEADINGS}. */
    List<String> cells() {
        return List.of(
                subject.name(),
                audit.obliviousness().holds() ? "yes" : "no",
                pValue(),
                twoPlaces(audit.obliviousness().dependence()),
                twoPlaces(audit.promise().epsilon().doubleValue()),
                lowerBound(audit.insider().outsiderEpsilon()),
                lowerBound(audit.insider().epsilon()),
                verdict());
    }

    String verdict() {
        if (audit.obliviousness().holds()) {
            return audit.keepsPromise() ? "passed" : "caught: leaks";
        }
        return audit.keepsPromise() ? "caught: not oblivious" : "caught: not oblivious, leaks";
    }

    boolean isAsExpected() {
        return audit.passed() == subject.sound();
    }

    private String pValue() {
        double value = audit.obliviousness().pValue();
        if (value < 1e-99) {
            return "<1e-99";
        }
        return value < 0.01 ? String.format(Locale.ROOT, "%.0e", value) : twoPlaces(value);
    }

    private static String lowerBound(double epsilon) {
        return twoPlaces(Math.floor(100 * epsilon) / 100);
    }
}
