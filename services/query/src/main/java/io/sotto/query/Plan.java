package io.sotto.query;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.GaussianMechanism;
import io.sotto.core.mechanism.Mechanism;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.StepCost;
import io.sotto.dataset.StoredRows;
import io.sotto.query.answer.Answer;
import io.sotto.query.binding.BoundQuery;
import io.sotto.query.measure.Calibration;
import io.sotto.query.measure.Scan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Everything about a query that is fixed before a row is read. It is immutable. */
public final class Plan {
    private static final String FORMAT = "sotto plan 2";

    private final BoundQuery query;
    private final Calibration calibration;
    private final List<Scan> scans;
    private final Answer answer;

    Plan(BoundQuery query, Calibration calibration, List<Scan> scans, Answer answer) {
        this.query = query;
        this.calibration = calibration;
        this.scans = scans;
        this.answer = answer;
    }

    public Dataset dataset() {
        return query.workload().columns().dataset();
    }

    /** What the whole query is charged: at least the sum of its mechanisms' costs. */
    public PrivacyCost cost() {
        return calibration.cost();
    }

    /**
     * The zCDP cost of the ideal laws, where the noise is Gaussian. The samplers together are within 2^-50 of those laws.
     */
    public Optional<BigDecimal> rho() {
        if (mechanisms().stream().noneMatch(GaussianMechanism.class::isInstance)) {
            return Optional.empty();
        }
        // Beside Gaussian noise there are only selections, which need no delta.
        return mechanisms().stream()
                .map(mechanism -> mechanism instanceof GaussianMechanism gaussian
                        ? gaussian.rho()
                        : mechanism.cost().epsilon().pow(2).multiply(new BigDecimal("0.5")))
                .reduce(BigDecimal::add)
                .map(sum -> sum.round(new MathContext(30, RoundingMode.UP)));
    }

    /** The declared names of the columns that a holder reads for it. */
    public Set<String> columnsUsed() {
        return scans.stream()
                .flatMap(scan -> StoredRows.columnsIn(scan.sql()).stream())
                .map(index -> dataset().columns().get(index).name())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The name of the noise, or of the selection where the query adds no noise. */
    public String mechanismName() {
        return calibration.name();
    }

    public List<Mechanism> mechanisms() {
        return calibration.mechanisms();
    }

    /** The most bytes that the answer's names and values take as JSON. */
    public long answerBytes() {
        return answer.maxBytes();
    }

    /** The statements that give a holder its vector for each mechanism. */
    public List<Scan> scans() {
        return scans;
    }

    /** The most that a holder's one step on its rows takes, if it has no more rows than this. */
    public List<StepCost> steps(long rowCap) {
        return List.of(scans.stream().map(scan -> scan.cost(rowCap)).reduce(new StepCost(0, 0, 0), StepCost::plus));
    }

    /** All that decides the result, as text that is the same on every JVM. */
    public String canonicalForm() {
        StringBuilder form =
                new StringBuilder(FORMAT).append("\ndataset ").append(dataset().name());
        scans.forEach(scan -> form.append('\n').append(scan));
        return form.append('\n').append(calibration).append('\n').append(answer).toString();
    }

    /** Writes the fields of a dry run into an open object: {@code columns}, {@code groups}, {@code expected_error}. */
    public void writePreview(JsonGenerator out) {
        try {
            answer.writePreview(out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /**
     * Writes {@code columns}, {@code rows}, {@code intervals} and, for selections, {@code rank_error} into an open
     * object. The bytes are the same on every JVM, and no released value makes it fail.
     *
     * @param released each mechanism's opened output
     */
    public void writeAnswer(List<PrimeVector> released, JsonGenerator out) {
        List<Integer> expected =
                mechanisms().stream().map(Mechanism::outputLength).toList();
        if (!released.stream().map(PrimeVector::length).toList().equals(expected)) {
            throw new IllegalArgumentException("the plan releases vectors of lengths " + expected);
        }
        try {
            answer.write(released, out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
