package io.sotto.query;

import io.sotto.core.sharing.Committee;
import io.sotto.dataset.Dataset;
import io.sotto.query.answer.Answer;
import io.sotto.query.binding.BoundQuery;
import io.sotto.query.binding.Catalogue;
import io.sotto.query.measure.Calibration;
import io.sotto.query.measure.Spending;
import io.sotto.query.measure.Workload;
import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.util.List;

/** Plans queries for one federation. It is thread-safe, and the same request gives the same plan on every machine. */
public final class Planner {
    private final Catalogue catalogue;
    private final int parties;

    public Planner(List<Dataset> datasets, int parties) {
        if (parties < 1 || parties > Committee.MAX_SIZE) {
            throw new IllegalArgumentException(
                    "a federation has 1 to " + Committee.MAX_SIZE + " parties, not " + parties);
        }
        this.catalogue = new Catalogue(datasets);
        this.parties = parties;
    }

    /**
     * Checks the whole request and plans it.
     *
     * @throws QueryException if it is malformed, unsupported or over a limit
     */
    public Plan plan(QuerySpec spec) {
        try {
            Spending spending = new Spending(spec.epsilon(), spec.delta(), spec.mechanism());
            BoundQuery query = catalogue.bind(spec.sql(), parties);
            Workload workload = query.workload();
            Calibration calibration = new Calibration(workload, spending);
            return new Plan(spec, query, calibration, workload.scans(), new Answer(query, calibration));
        } catch (SqlRefusal refusal) {
            throw new QueryException(refusal);
        }
    }

    /**
     * The least epsilon, to three digits, at which no expected error of a dry run exceeds the target. The request's own
     * epsilon is ignored.
     *
     * @throws QueryException if the request is faulty, or no allowed epsilon is enough
     */
    public BigDecimal epsilonFor(QuerySpec spec, BigDecimal targetError) {
        try {
            Spending most = new Spending(Spending.MAX_EPSILON, spec.delta(), spec.mechanism());
            return EpsilonSearch.least(catalogue.bind(spec.sql(), parties).workload(), most, targetError);
        } catch (SqlRefusal refusal) {
            throw new QueryException(refusal);
        }
    }
}
