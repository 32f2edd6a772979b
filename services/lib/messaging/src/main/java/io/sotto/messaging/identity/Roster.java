package io.sotto.messaging.identity;

import io.sotto.core.session.CoinSource;
import io.sotto.core.sharing.Committee;
import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.YamlFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The federation's members and shared settings. Every operator pins the same one. */
public record Roster(
        int version, String federation, CoinSource coins, Member gateway, Member accountant, List<Member> parties) {

    public Roster {
        Member.requireName(YamlFile.required(federation, "federation"));
        coins = Objects.requireNonNullElse(coins, CoinSource.KEYED);
        YamlFile.required(gateway, "gateway");
        YamlFile.required(accountant, "accountant");
        YamlFile.required(parties, "parties").forEach(party -> YamlFile.required(party, "a party's entry"));
        parties = List.copyOf(parties);
        int members = new Committee(parties.size()).size() + 2;
        List<Member> all =
                Stream.concat(Stream.of(gateway, accountant), parties.stream()).toList();
        List<PublicKeys> keys =
                all.stream().flatMap(member -> member.everyKey().stream()).toList();
        if (all.stream().map(Member::name).distinct().count() < members
                || keys.stream().distinct().count() < keys.size()) {
            throw new IllegalArgumentException("each member needs a name and a key of its own, never used before");
        }
    }

    public static Roster read(Path file) {
        return YamlFile.read(file, "roster", Roster.class);
    }

    public List<Member> members() {
        return Stream.concat(Stream.of(gateway, accountant), parties.stream()).toList();
    }

    public Optional<Member> member(String name) {
        return members().stream().filter(member -> member.name().equals(name)).findFirst();
    }

    public List<String> partyNames() {
        return parties.stream().map(Member::name).toList();
    }

    /** With a new key for one member. Only parties sign receipts, so only their old keys are kept. */
    public Roster rotated(String name, PublicKeys key) {
        if (member(name).isEmpty()) {
            throw new IllegalArgumentException("the roster has no member named '" + name + "'");
        }
        if (members().stream().anyMatch(member -> member.everyKey().contains(key))) {
            throw new IllegalArgumentException("the roster has this key already; make one with 'sotto keygen'");
        }
        UnaryOperator<Member> renew = member -> member.name().equals(name)
                ? new Member(name, key, parties.contains(member) ? member.everyKey() : List.of())
                : member;
        return new Roster(
                version,
                federation,
                coins,
                renew.apply(gateway),
                renew.apply(accountant),
                parties.stream().map(renew).toList());
    }

    /** The same for two rosters exactly when they say the same, however their files are laid out. */
    public String fingerprint() {
        return Digests.hex(Json.write(this));
    }
}
