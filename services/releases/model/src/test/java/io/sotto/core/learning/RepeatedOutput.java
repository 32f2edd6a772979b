package io.sotto.core.learning;

import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.util.List;

/** For benchmarks. The minimiser depends on neither epsilon nor coins, so runs that differ in those can share it. */
public final class RepeatedOutput {
    private RepeatedOutput() {}

    /** Each learner's coefficients, with fresh joint noise. The learners differ in their cost alone. */
    public static List<double[]> run(Session session, List<Learner> learners, Examples own) {
        OutputPerturbation first = (OutputPerturbation) learners.get(0);
        Shares weights = first.minimise(session, first.encode(own), done -> {});
        return learners.stream()
                .map(learner -> ((OutputPerturbation) learner).release(session, weights))
                .toList();
    }
}
