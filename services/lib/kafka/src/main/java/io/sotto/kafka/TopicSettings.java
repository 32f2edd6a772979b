package io.sotto.kafka;

import io.sotto.messaging.envelope.Topics;
import java.util.Map;

/** What a new topic should set, beside the broker's defaults. */
public final class TopicSettings {
    /** Round messages are large, and useless once their run is over. Kafka deletes whole segments only. */
    private static final Map<String, String> INBOX = Map.of("retention.ms", "600000", "segment.bytes", "67108864");

    private TopicSettings() {}

    public static Map<String, String> of(Topics topics, String topic) {
        return topic.startsWith(topics.inbox("")) ? INBOX : Map.of();
    }
}
