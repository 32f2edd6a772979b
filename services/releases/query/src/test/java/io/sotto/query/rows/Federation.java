package io.sotto.query.rows;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.Release;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.InMemoryNetwork;
import io.sotto.core.session.Session;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.dataset.RowScanner;
import io.sotto.query.LocalAggregator;
import io.sotto.query.Plan;
import io.sotto.query.Planner;
import io.sotto.query.QuerySpec;
import io.sotto.table.HolderTable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Parties in one JVM, each with a table loaded from its own CSV text. An empty text is a party with no data. */
final class Federation implements AutoCloseable {
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private final Planner planner;
    private final List<HolderTable> tables = new ArrayList<>();

    Federation(Path directory, String datasetFile, String... files) throws IOException {
        Dataset dataset = DatasetFile.parse(datasetFile);
        planner = new Planner(List.of(dataset), files.length);
        for (String text : files) {
            Path state = Files.createTempDirectory(directory, "party");
            Path file = Files.writeString(state.resolve("rows.csv"), text);
            tables.add(text.isEmpty() ? HolderTable.empty(dataset) : HolderTable.load(dataset, file.toString(), state));
        }
    }

    Plan plan(String sql) {
        return plan(new QuerySpec(sql, BigDecimal.ONE, null, null));
    }

    Plan plan(QuerySpec spec) {
        return planner.plan(spec);
    }

    Connection connect(int party) throws SQLException {
        return tables.get(party).connect();
    }

    List<PrimeVector> local(int party, Plan plan) {
        try (RowScanner rows = new RowScanner(connect(party))) {
            return LocalAggregator.aggregate(rows, plan);
        } catch (SQLException | IllegalStateException e) {
            throw new IllegalStateException(plan.scans().toString(), e);
        }
    }

    /** The input of each mechanism, which a real federation never opens. */
    List<PrimeVector> totals(Plan plan) {
        List<PrimeVector> totals = new ArrayList<>(local(0, plan));
        for (int party = 1; party < tables.size(); party++) {
            List<PrimeVector> more = local(party, plan);
            IntStream.range(0, more.size())
                    .forEach(i -> totals.set(i, totals.get(i).plus(more.get(i))));
        }
        return totals;
    }

    /** The rows of the answer as it would be without noise. */
    JsonNode exactRows(String sql) {
        Plan plan = plan(sql);
        return answer(plan, totals(plan)).get("rows");
    }

    /** Runs the real protocol. */
    InMemoryNetwork.Outcome<List<PrimeVector>> release(Plan plan, long seed) {
        List<List<PrimeVector>> inputs = IntStream.range(0, tables.size())
                .mapToObj(party -> local(party, plan))
                .toList();
        return InMemoryNetwork.run(
                tables.size(),
                channel -> Release.run(
                        Session.start(channel, CoinSource.KEYED, new SplittableRandom(100 * seed + channel.self())),
                        plan.mechanisms(),
                        inputs.get(channel.self())));
    }

    JsonNode privateAnswer(Plan plan, long seed) {
        return answer(plan, release(plan, seed).results().get(0));
    }

    static JsonNode answer(Plan plan, List<PrimeVector> released) {
        StringWriter text = new StringWriter();
        try {
            try (JsonGenerator out = JSON.createGenerator(text)) {
                out.writeStartObject();
                plan.writeAnswer(released, out);
                out.writeEndObject();
            }
            return JSON.readTree(text.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        tables.forEach(HolderTable::close);
    }
}
