package io.sotto.messaging.message;

import io.sotto.messaging.identity.Membership;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * How a member's reply to a roll call differs from what is held here.
 *
 * @param protocol if so, nothing else is compared, since another version may work its digests out in another way
 * @param datasets the names, in order, whose files differ or are held by one side only
 */
public record Differences(boolean protocol, boolean roster, List<String> datasets) {
    public static Differences of(Message reply, Membership self, Map<String, String> ownDigests) {
        if (!(reply instanceof Message.Present present) || present.protocolVersion() != Message.PROTOCOL_VERSION) {
            return new Differences(true, false, List.of());
        }
        Map<String, String> theirs = present.datasetDigests();
        return new Differences(
                false,
                !self.rosterFingerprint().equals(present.roster()),
                Stream.concat(ownDigests.keySet().stream(), theirs.keySet().stream())
                        .filter(name -> !Objects.equals(ownDigests.get(name), theirs.get(name)))
                        .distinct()
                        .sorted()
                        .toList());
    }
}
