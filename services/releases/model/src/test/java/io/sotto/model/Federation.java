package io.sotto.model;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.sotto.core.learning.Progress;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.InMemoryNetwork;
import io.sotto.core.session.InMemoryNetwork.Outcome;
import io.sotto.core.session.Session;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.RowScanner;
import io.sotto.release.SecureStep;
import io.sotto.table.HolderTable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Parties with real tables, who train by the real protocol in one JVM, from seeds. */
final class Federation implements AutoCloseable {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private static final Progress UNWATCHED = new Progress() {
        @Override
        public void progress(double fraction) {}

        @Override
        public <T> T localStep(Supplier<T> stepOnRows) {
            return stepOnRows.get();
        }
    };

    private final Dataset dataset;
    private final List<HolderTable> tables = new ArrayList<>();

    /** One party for each list of CSV lines. */
    Federation(Dataset dataset, List<List<String>> holders, Path scratch) throws IOException {
        this.dataset = dataset;
        for (List<String> lines : holders) {
            Path state = Files.createTempDirectory(scratch, "party");
            Path file = Files.write(state.resolve("rows.csv"), lines);
            tables.add(
                    lines.isEmpty() ? HolderTable.empty(dataset) : HolderTable.load(dataset, file.toString(), state));
        }
    }

    /** Reads JSON in which single quotes stand for double ones. */
    static JsonNode json(String text) {
        return parse(text.replace('\'', '"'));
    }

    static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static String object(SecureStep.Answer fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = MAPPER.createGenerator(text)) {
            out.writeStartObject();
            fields.writeTo(out);
            out.writeEndObject();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return text.toString();
    }

    /** The answer, which must be the same text at every party. */
    static JsonNode agreed(Outcome<String> outcome) {
        if (Set.copyOf(outcome.results()).size() != 1) {
            throw new AssertionError("the parties' models differ");
        }
        return parse(outcome.results().get(0));
    }

    Connection connect(int party) throws SQLException {
        return tables.get(party).connect();
    }

    ModelPlan plan(JsonNode spec) {
        return new ModelPlanner(List.of(dataset), tables.size()).plan(spec);
    }

    Outcome<String> train(JsonNode spec, long seed) throws SQLException {
        return train(spec, seed, UNWATCHED);
    }

    Outcome<String> train(JsonNode spec, long seed, Progress observer) throws SQLException {
        ModelPlan plan = plan(spec);
        List<SecureStep> trainers = new ArrayList<>();
        for (HolderTable table : tables) {
            try (RowScanner rows = new RowScanner(table.connect())) {
                trainers.add(plan.prepare(rows, table.report().rowCount() + 7));
            }
        }
        return InMemoryNetwork.run(tables.size(), channel -> {
            Session session =
                    Session.start(channel, CoinSource.KEYED, new SplittableRandom(seed * 16 + channel.self()));
            return object(trainers.get(channel.self()).run(session, observer, Optional.empty()));
        });
    }

    @Override
    public void close() {
        tables.forEach(HolderTable::close);
    }
}
