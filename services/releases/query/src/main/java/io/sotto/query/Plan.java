package io.sotto.query;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.GaussianMechanism;
import io.sotto.core.mechanism.Mechanism;
import io.sotto.core.mechanism.Release;
import io.sotto.core.mechanism.ReleaseNoise;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.RowScanner;
import io.sotto.dataset.StepCost;
import io.sotto.dataset.StoredRows;
import io.sotto.messaging.format.Json;
import io.sotto.query.answer.Answer;
import io.sotto.query.binding.BoundQuery;
import io.sotto.query.measure.Calibration;
import io.sotto.query.measure.Scan;
import io.sotto.release.ReleasePlan;
import io.sotto.release.SecureStep;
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

/** The plan of a query. */
public final class Plan implements ReleasePlan {
    private static final String FORMAT = "sotto plan 2";

    private final QuerySpec spec;
    private final BoundQuery query;
    private final Calibration calibration;
    private final List<Scan> scans;
    private final Answer answer;

    Plan(QuerySpec spec, BoundQuery query, Calibration calibration, List<Scan> scans, Answer answer) {
        this.spec = spec;
        this.query = query;
        this.calibration = calibration;
        this.scans = scans;
        this.answer = answer;
    }

    @Override
    public String content() {
        return Json.write(spec);
    }

    @Override
    public String ruleName() {
        return QueryKind.RULE_NAME;
    }

    @Override
    public long entries() {
        return mechanisms().stream().mapToLong(Mechanism::inputLength).sum();
    }

    @Override
    public boolean copiesRows() {
        return false;
    }

    @Override
    public Optional<ReleaseNoise> noise() {
        return ReleaseNoise.of(mechanisms());
    }

    @Override
    public SecureStep prepare(RowScanner rows, long rowCap) {
        List<PrimeVector> own = LocalAggregator.aggregate(rows, this);
        return (session, progress, drawn) -> {
            List<PrimeVector> released = drawn.isPresent()
                    ? noise().orElseThrow().release(session, own, drawn.get())
                    : Release.run(session, mechanisms(), own);
            return out -> writeAnswer(released, out);
        };
    }

    @Override
    public Dataset dataset() {
        return query.workload().columns().dataset();
    }

    /** What the whole query is charged: at least the sum of its mechanisms' costs. */
    @Override
    public PrivacyCost cost() {
        return calibration.cost();
    }

    @Override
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

    @Override
    public Set<String> columnsUsed() {
        return scans.stream()
                .flatMap(scan -> StoredRows.columnsIn(scan.sql()).stream())
                .map(index -> dataset().columns().get(index).name())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The name of the noise, or of the selection where the query adds no noise. */
    @Override
    public String mechanismName() {
        return calibration.name();
    }

    public List<Mechanism> mechanisms() {
        return calibration.mechanisms();
    }

    @Override
    public long answerBytes() {
        return answer.maxBytes();
    }

    /** The statements that give a holder its vector for each mechanism. */
    public List<Scan> scans() {
        return scans;
    }

    @Override
    public List<StepCost> steps(long rowCap) {
        return List.of(scans.stream().map(scan -> scan.cost(rowCap)).reduce(new StepCost(0, 0, 0), StepCost::plus));
    }

    @Override
    public String canonicalForm() {
        StringBuilder form =
                new StringBuilder(FORMAT).append("\ndataset ").append(dataset().name());
        scans.forEach(scan -> form.append('\n').append(scan));
        return form.append('\n').append(calibration).append('\n').append(answer).toString();
    }

    /** Writes the fields of a dry run into an open object: {@code columns}, {@code groups}, {@code expected_error}. */
    @Override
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
