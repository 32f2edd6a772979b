package io.sotto.model;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;

/** A released model, with its coefficients in the columns' original units. */
public final class TrainedModel {
    /** Enough that a range of one part in a million of its values keeps nine digits. */
    private static final MathContext DIGITS = new MathContext(15);

    private final ObjectNode model;

    TrainedModel(Request request, ObjectNode description, double[] weights) {
        BigDecimal labelScale =
                request.label.number().map(number -> number.range().halfWidth()).orElse(BigDecimal.ONE);
        BigDecimal intercept =
                request.label.number().map(number -> number.range().middle()).orElse(BigDecimal.ZERO);
        ObjectNode coefficients = ModelJson.object();
        int column = 0;
        for (Feature feature : request.features) {
            if (feature instanceof Feature.Scaled number) {
                BigDecimal weight = exact(weights[column++]).multiply(labelScale);
                coefficients.put(feature.column().name(), shown(number.slope(weight)));
                intercept = intercept.add(number.offset(weight));
            } else if (feature instanceof Feature.OneHot category) {
                ObjectNode byValue = coefficients.putObject(feature.column().name());
                for (String value : category.values()) {
                    byValue.put(value, shown(exact(weights[column++]).multiply(labelScale)));
                }
            }
        }
        intercept = intercept.add(exact(weights[column]).multiply(labelScale));
        this.model = description.put("intercept", shown(intercept)).set("coefficients", coefficients);
    }

    /** Writes {@code model} into an open object. The bytes are the same at every party. */
    public void write(JsonGenerator out) {
        ModelJson.writeFields(ModelJson.object().set("model", model), out);
    }

    /** The budget is spent by now, so no weight may make this fail. */
    private static BigDecimal exact(double weight) {
        return Double.isFinite(weight) ? new BigDecimal(weight) : BigDecimal.ZERO;
    }

    private static BigDecimal shown(BigDecimal value) {
        return ModelJson.plain(value.round(DIGITS));
    }
}
