package io.sotto.query.answer;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.core.field.PrimeVector;
import io.sotto.query.binding.BoundQuery;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Values;
import io.sotto.query.measure.Calibration;
import io.sotto.query.measure.Interval;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the answer to one query, or its dry run, as JSON fields. */
public final class Answer {

    private final BoundQuery query;
    private final Calibration calibration;
    private final long maxBytes;

    /** Refuses an answer that would be too slow to work out or too large to send. */
    public Answer(BoundQuery query, Calibration calibration) {
        this.query = query;
        this.calibration = calibration;
        this.maxBytes = new AnswerLimits(query, calibration).check();
    }

    public long maxBytes() {
        return maxBytes;
    }

    public void writePreview(JsonGenerator out) throws IOException {
        writeColumns(out);
        out.writeNumberField("groups", query.workload().groups());
        new Forecasts(query, calibration).writeExpected(out);
    }

    public void write(List<PrimeVector> released, JsonGenerator out) throws IOException {
        Groups groups = new Groups(query.workload(), calibration, released);
        int[] shown = RowOrder.of(query, groups);
        writeColumns(out);
        out.writeArrayFieldStart("rows");
        for (int group : shown) {
            out.writeStartArray();
            for (BoundQuery.Output output : query.outputs()) {
                writeValue(
                        groups.evaluate(output.value(), group), output.value().kind(), out);
            }
            out.writeEndArray();
        }
        out.writeEndArray();
        writeIntervals(groups, shown, out);
        new Forecasts(query, calibration).writeRankErrors(out);
    }

    /** Part of a plan's canonical form. */
    @Override
    public String toString() {
        StringBuilder form = new StringBuilder();
        query.outputs()
                .forEach(output ->
                        form.append("column " + Values.canonical(output.name()) + " " + output.value() + "\n"));
        return form + "having " + query.having() + "\norder " + query.order() + "\nrows " + query.offset() + " "
                + query.limit();
    }

    private void writeColumns(JsonGenerator out) throws IOException {
        out.writeArrayFieldStart("columns");
        for (BoundQuery.Output output : query.outputs()) {
            out.writeString(output.name());
        }
        out.writeEndArray();
    }

    private void writeIntervals(Groups groups, int[] shown, JsonGenerator out) throws IOException {
        out.writeObjectFieldStart("intervals");
        for (BoundQuery.Output output : query.outputs()) {
            Optional<ColumnIntervals> intervals = ColumnIntervals.of(output.value(), query.workload(), calibration);
            if (intervals.isPresent()) {
                out.writeArrayFieldStart(output.name());
                for (int group : shown) {
                    Interval interval = intervals.get().at(groups, group);
                    writeValue(interval == null ? null : List.of(interval.low(), interval.high()), Kind.DECIMAL, out);
                }
                out.writeEndArray();
            }
        }
        out.writeEndObject();
    }

    private static void writeValue(@Nullable Object value, Kind kind, JsonGenerator out) throws IOException {
        if (value == null) {
            out.writeNull();
        } else if (value instanceof List<?> values) {
            out.writeStartArray();
            for (Object each : values) {
                writeValue(each, kind, out);
            }
            out.writeEndArray();
        } else {
            switch (kind) {
                case INTEGER, DECIMAL -> out.writeNumber(((BigDecimal) value).toPlainString());
                case BOOLEAN -> out.writeBoolean(Values.isTrue(value));
                case DATE -> out.writeString(Values.date(value).toString());
                case TEXT, NULL -> out.writeString((String) value);
            }
        }
    }
}
