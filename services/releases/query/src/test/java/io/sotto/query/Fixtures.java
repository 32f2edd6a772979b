package io.sotto.query;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.sotto.core.field.PrimeVector;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Three datasets, and short ways to plan a query on them and to read its JSON. */
final class Fixtures {
    static final List<Dataset> DATASETS = Stream.of("""
            name: t
            budget: {epsilon: 1000, delta: 1e-3}
            columns:
              age:      {type: integer, min: 0, max: 100}
              income:   {type: integer, min: 0, max: 500000}
              balance:  {type: integer, min: -100, max: 1}
              five:     {type: integer, min: 5, max: 5}
              small:    {type: integer, min: 0, max: 3}
              huge:     {type: integer, min: 0, max: 4611686018427387904}
              cost:     {type: decimal, min: 0, max: 50, scale: 2}
              sex:      {type: category, values: [Male, Female]}
              smoker:   {type: boolean}
              admitted: {type: date, min: 2020-01-15, max: 2021-03-10}
              note:     {type: text}
              default:  {type: integer, min: 0, max: 1}
              day:      {type: integer, min: 1, max: 7}
              order:    {type: integer, min: 1, max: 2}
              'it''s "odd"': {type: integer, min: 0, max: 1}
            """, people("visits", ""), people("local", ", max_holders: 1"))
            .map(DatasetFile::parse)
            .toList();

    static final Planner PLANNER = new Planner(DATASETS, 3);

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private Fixtures() {}

    private static String people(String name, String holders) {
        return """
                name: %s
                budget: {epsilon: 1000, delta: 1e-3}
                privacy_unit: {column: patient, max_rows: 4%s}
                columns:
                  patient: {type: id}
                  ward:    {type: integer, min: 1, max: 100}
                  urgent:  {type: boolean}
                """.formatted(name, holders);
    }

    static QuerySpec spec(String sql, String epsilon) {
        return new QuerySpec(sql, new BigDecimal(epsilon), null, null);
    }

    static Plan plan(String sql) {
        return PLANNER.plan(spec(sql, "1"));
    }

    static QueryException refusal(String sql) {
        return refusal(spec(sql, "1"));
    }

    static QueryException refusal(QuerySpec spec) {
        return catchThrowableOfType(QueryException.class, () -> PLANNER.plan(spec));
    }

    static JsonNode preview(Plan plan) {
        return json(plan::writePreview);
    }

    static JsonNode answer(Plan plan, PrimeVector... released) {
        return json(out -> plan.writeAnswer(List.of(released), out));
    }

    /** The answer if every released number were 0. */
    static JsonNode blankAnswer(Plan plan) {
        return answer(
                plan,
                plan.mechanisms().stream()
                        .map(each -> PrimeVector.zeros(each.outputLength()))
                        .toArray(PrimeVector[]::new));
    }

    private static JsonNode json(Consumer<JsonGenerator> fields) {
        StringWriter text = new StringWriter();
        try {
            try (JsonGenerator out = JSON.createGenerator(text)) {
                out.writeStartObject();
                fields.accept(out);
                out.writeEndObject();
            }
            return JSON.readTree(text.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
