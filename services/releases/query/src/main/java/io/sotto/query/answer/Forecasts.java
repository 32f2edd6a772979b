package io.sotto.query.answer;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.query.binding.BoundQuery;
import io.sotto.query.expression.Input;
import io.sotto.query.measure.Calibration;
import io.sotto.query.measure.Forecast;
import io.sotto.query.measure.Statistic;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The errors that are known before any row is read, by column, or by its SQL for an aggregate that is not a column. */
final class Forecasts {
    private final Map<String, Forecast> byName = new LinkedHashMap<>();

    Forecasts(BoundQuery query, Calibration calibration) {
        int keys = query.workload().keys().size();
        Set<Integer> named = new HashSet<>();
        for (BoundQuery.Output output : query.outputs()) {
            if (output.value().op() instanceof Input input && input.index() >= keys) {
                byName.put(output.name(), calibration.forecast(input.index() - keys));
                named.add(input.index() - keys);
            }
        }
        for (int index = 0; index < query.labels().size(); index++) {
            if (!named.contains(index)) {
                byName.putIfAbsent(query.labels().get(index), calibration.forecast(index));
            }
        }
    }

    void writeExpected(JsonGenerator out) throws IOException {
        out.writeObjectFieldStart("expected_error");
        for (Map.Entry<String, Forecast> entry : byName.entrySet()) {
            Forecast forecast = entry.getValue();
            out.writeObjectFieldStart(entry.getKey());
            out.writeFieldName(forecast.basis() == Forecast.Basis.RANK ? "rank_error" : "plus_minus");
            out.writeNumber(forecast.error().toPlainString());
            if (forecast.basis() == Forecast.Basis.TYPICAL_GROUP) {
                out.writeNumberField("at_rows", Statistic.FORECAST_ROWS);
            }
            out.writeEndObject();
        }
        out.writeEndObject();
    }

    /** Writes nothing where the query has no selection. */
    void writeRankErrors(JsonGenerator out) throws IOException {
        List<Map.Entry<String, Forecast>> selections = byName.entrySet().stream()
                .filter(entry -> entry.getValue().basis() == Forecast.Basis.RANK)
                .toList();
        if (selections.isEmpty()) {
            return;
        }
        out.writeObjectFieldStart("rank_error");
        for (Map.Entry<String, Forecast> entry : selections) {
            out.writeFieldName(entry.getKey());
            out.writeNumber(entry.getValue().error().toPlainString());
        }
        out.writeEndObject();
    }
}
