package io.sotto.messaging;

import io.sotto.core.session.CoinSource;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.RunRequest;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A roster of three parties, with every member's keys. */
public final class TestFederation {
    private final Map<String, Identity> identities = new HashMap<>();
    public final Roster roster = new Roster(
            1,
            "test",
            CoinSource.KEYED,
            member("gateway"),
            member("accountant"),
            List.of(member("a"), member("b"), member("c")));

    public Membership as(String name) {
        return new Membership(roster, name, identities.get(name));
    }

    /** A fresh attempt on the dataset {@code t}, due in a minute. */
    public static RunRequest request(String id, String epsilon) {
        return new RunRequest(
                UUID.randomUUID(),
                "analyst",
                id,
                "{\"epsilon\":" + epsilon + "}",
                "t",
                "digest",
                new BigDecimal(epsilon),
                new BigDecimal("1e-15"),
                null,
                System.currentTimeMillis() + 60_000);
    }

    private Member member(String name) {
        identities.put(name, Identity.generate());
        return new Member(name, identities.get(name).publicKeys());
    }
}
