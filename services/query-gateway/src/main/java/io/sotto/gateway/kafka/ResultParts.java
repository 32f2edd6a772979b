package io.sotto.gateway.kafka;

import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.RunId;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Cuts a result that is too large for one record into parts, whose {@code text} fields join to give it exactly. */
final class ResultParts {
    /** Below a broker's default limit of 1 MB. */
    private static final int MAX_WHOLE_BYTES = 900_000;

    /** Escaping JSON text again at most doubles it. */
    private static final int PART_BYTES = MAX_WHOLE_BYTES / 2;

    private ResultParts() {}

    static List<byte[]> of(RunId id, byte[] json) {
        if (json.length <= MAX_WHOLE_BYTES) {
            return List.of(json);
        }
        List<Integer> cuts = new ArrayList<>(List.of(0));
        for (int cut = PART_BYTES; cut < json.length; cut += PART_BYTES) {
            while ((json[cut] & 0xC0) == 0x80) {
                cut--; // Inside a UTF-8 character.
            }
            cuts.add(cut);
        }
        cuts.add(json.length);
        List<byte[]> parts = new ArrayList<>();
        for (int part = 1; part < cuts.size(); part++) {
            int from = cuts.get(part - 1);
            String record = Json.write(Json.MAPPER
                    .createObjectNode()
                    .put("id", id.text())
                    .put("status", "part")
                    .put("part", part)
                    .put("parts", cuts.size() - 1)
                    .put("text", new String(json, from, cuts.get(part) - from, StandardCharsets.UTF_8)));
            parts.add(record.getBytes(StandardCharsets.UTF_8));
        }
        return parts;
    }
}
