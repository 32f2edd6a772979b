package io.sotto.model;

import io.sotto.core.learning.Examples;
import io.sotto.core.learning.Learner;
import io.sotto.core.learning.RepeatedOutput;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.InMemoryNetwork;
import io.sotto.core.session.Session;
import io.sotto.dataset.RowScanner;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trains every method on Adult by the real protocol, prints the mean scores and draws docs/model-accuracy.svg. */
class AccuracyBenchmark {
    private static final List<Double> EPSILONS = List.of(0.1, 0.3, 1.0, 5.0, 30.0);
    private static final int DRAWS = 5;
    private static final int RUNS = EPSILONS.size() * DRAWS;

    private static final String INCOME = "'label':'income','positive':'>50K'";
    private static final String GRADIENT = INCOME + ",'delta':1e-6";
    private static final String OUTPUT = INCOME + ",'method':'output','lambda':0.001,'features':['age',"
            + "'education_num','hours_per_week','capital_gain','capital_loss','sex','marital_status']";
    private static final String AGE =
            "'label':'age','features':['marital_status','education_num','hours_per_week','sex']";

    private final Adult adult = new Adult(Adult.directory());

    @Test
    void plot(@TempDir Path scratch) throws IOException, SQLException {
        try (Federation three = adult.federation(scratch)) {
            AccuracyPlot plot = new AccuracyPlot(EPSILONS);
            plot.panel(
                    "Logistic: accuracy on income",
                    new AccuracyPlot.Scale(0.5, 0.7638, "always the larger class"),
                    List.of(
                            series("gradient, 14 features", scores(three, GRADIENT)),
                            series("output, 7 features", outputScores(three))));
            plot.panel(
                    "Linear: R² on age",
                    new AccuracyPlot.Scale(-1.5, 0, "always the mean"),
                    List.of(
                            series("statistics", scores(three, AGE)),
                            series("gibbs", scores(three, AGE + ",'method':'gibbs'"))));
            plot.write(Path.of(System.getProperty("sotto.home"), "docs", "model-accuracy.svg"));
        }
    }

    private static String request(String fields, int run) {
        return "{'dataset':'adult'," + fields + ",'epsilon':" + EPSILONS.get(run / DRAWS) + "}";
    }

    private List<Double> scores(Federation three, String fields) throws SQLException {
        List<Double> scores = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            scores.add(adult.score(Federation.agreed(three.train(Federation.json(request(fields, run)), run))));
        }
        return scores;
    }

    private List<Double> outputScores(Federation three) throws SQLException {
        List<ModelPlan> plans = IntStream.range(0, RUNS)
                .mapToObj(run -> three.plan(Federation.json(request(OUTPUT, run))))
                .toList();
        List<Learner> learners = plans.stream().map(ModelPlan::learner).toList();
        List<Examples> rows = new ArrayList<>();
        for (int party = 0; party < 3; party++) {
            try (RowScanner scanner = new RowScanner(three.connect(party))) {
                rows.add(plans.get(0).examples(scanner, 1 << 16));
            }
        }
        List<double[]> weights = InMemoryNetwork.run(3, channel -> {
                    Session session = Session.start(channel, CoinSource.KEYED, new SplittableRandom(channel.self()));
                    return RepeatedOutput.run(session, learners, rows.get(channel.self()));
                })
                .results()
                .get(0);
        return IntStream.range(0, RUNS)
                .mapToObj(run -> Federation.object(plans.get(run).model(weights.get(run))::write))
                .map(answer -> adult.score(Federation.parse(answer)))
                .toList();
    }

    private static AccuracyPlot.Series series(String name, List<Double> scores) {
        AccuracyPlot.Series series = new AccuracyPlot.Series(
                name,
                IntStream.range(0, EPSILONS.size())
                        .mapToObj(at -> scores.subList(at * DRAWS, (at + 1) * DRAWS))
                        .toList());
        for (int at = 0; at < EPSILONS.size(); at++) {
            System.out.printf(
                    Locale.ROOT,
                    "%s, epsilon %s: %.4f from %s%n",
                    name,
                    EPSILONS.get(at),
                    series.mean(at),
                    series.draws().get(at));
        }
        return series;
    }
}
