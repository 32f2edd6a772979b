package io.sotto.messaging.result;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.core.accounting.PrivacyCost;
import java.io.IOException;

/** The {@code privacy} field, alike in an answer and in a dry run. */
public final class PrivacyFields {
    private PrivacyFields() {}

    public static void write(JsonGenerator out, String mechanism, PrivacyCost cost) throws IOException {
        out.writeObjectFieldStart("privacy");
        out.writeStringField("mechanism", mechanism);
        out.writeNumberField("epsilon", cost.epsilon());
        out.writeNumberField("delta", cost.delta());
        out.writeEndObject();
    }
}
