package io.sotto.core.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.field.BinaryField;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.field.SlicedVector;
import io.sotto.core.sharing.Committee;
import io.sotto.core.sharing.Shamir;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An abort names a party only on proof that it cheated. */
class BlameTest {
    private static final Pattern NAME = Pattern.compile("party \\d");
    private static final int COINS = 8;

    // The rounds of a session that draws checked coins.
    private static final int KEYS = 1;
    private static final int INPUT = 2;
    private static final int RESHARING = 3;
    private static final int OPENING = 4;

    /** The first party reshares its point plus an error in the victim's lanes. Every sharing stays well formed. */
    @ParameterizedTest
    @CsvSource({"3,1", "3,2", "4,3", "5,3", "6,2", "7,1", "8,7", "9,8"})
    void aLieInTheCheckOfAnHonestPartysBitsNamesNobody(int parties, int victim) {
        BinaryField field = BinaryField.forParties(parties);
        Committee committee = new Committee(parties);
        int[] deriving = IntStream.rangeClosed(1, committee.threshold()).toArray();
        BitVector lanes = BitVector.of(parties * COINS, lane -> lane / COINS == victim);
        Cheat cheat = new Cheat(0, (round, peer, message) -> {
            if (round == OPENING || (round == RESHARING && peer > deriving.length)) {
                int holder = round == OPENING ? 0 : peer;
                SlicedVector share = field.decode(lanes.length(), ByteBuffer.wrap(message));
                field.addMultiple(share, lanes, new Shamir<>(field, committee).shareOfOneHiddenFrom(deriving, holder));
                ByteBuffer.wrap(message).put(field.encode(share));
            }
            return message;
        });
        assertThat(cheat.aborts(parties, BlameTest::drawCheckedCoins))
                .hasSize(parties - 1)
                .containsOnly(CheckedCoinsTest.FAILED_CHECK);
    }

    /** The first party announces the length, as a caller's own step might, and tells the second another one. */
    @Test
    void honestPartiesThatACheatPutOutOfStepDoNotNameEachOther() {
        List<String> aborts = new Cheat(0, (round, peer, message) -> round == 1 && peer == 1 ? new byte[] {2} : message)
                .aborts(3, channel -> {
                    Round announcement = new Round(channel);
                    announcement.swapWithEveryPeer(new byte[] {1});
                    ByteBuffer fromFirst = announcement.run()[0];
                    int length = channel.self() == 0 ? 1 : fromFirst.get();
                    start(channel).inputSum(PrimeVector.zeros(length));
                });
        assertThat(aborts)
                .isNotEmpty()
                .allSatisfy(abort -> assertThat(abort).contains("were due").doesNotContainPattern(NAME));
    }

    @ParameterizedTest
    @CsvSource({"3,0,1", "3,2,0", "4,1,3", "9,8,4"})
    void aFalseRevealIsNamedByThePartyThatGotIt(int parties, int cheat, int told) {
        assertThat(flipLastBit(cheat, OPENING, told).aborts(parties, BlameTest::drawCheckedCoins))
                .containsExactly("party " + (cheat + 1) + " revealed a seed that it had not committed to");
    }

    @ParameterizedTest
    @ValueSource(ints = {INPUT, RESHARING})
    void aFalseCommitmentOrEchoNamesNobody(int round) {
        assertThat(flipLastBit(0, round, 1).aborts(3, BlameTest::drawCheckedCoins))
                .containsOnly("the parties did not receive the same commitments to the public coin");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void noChangedByteGetsAnHonestPartyNamed(int parties) {
        SplittableRandom random = new SplittableRandom(parties);
        int stopped = 0;
        for (int trial = 0; trial < 100; trial++) {
            int cheat = random.nextInt(parties);
            int told = (cheat + random.nextInt(1, parties)) % parties;
            int lyingRound = random.nextInt(KEYS, OPENING + 1);
            // Shares come first in a message, and are short beside the hashes that follow.
            int place = random.nextInt(16);
            Cheat.Lie lie =
                    (round, peer, message) -> round == lyingRound && peer == told ? flip(message, place) : message;
            List<String> aborts = new Cheat(cheat, lie).aborts(parties, BlameTest::drawCheckedCoins);
            for (String abort : aborts) {
                assertThat(abort.replace("party " + (cheat + 1), "the cheat")).doesNotContainPattern(NAME);
            }
            stopped += aborts.isEmpty() ? 0 : 1;
        }
        assertThat(stopped).isGreaterThan(50);
    }

    private static Cheat flipLastBit(int cheat, int lyingRound, int told) {
        return new Cheat(
                cheat,
                (round, peer, message) ->
                        round == lyingRound && peer == told ? flip(message, message.length - 1) : message);
    }

    private static byte[] flip(byte[] message, int place) {
        message[place] ^= 1;
        return message;
    }

    private static void drawCheckedCoins(Channel channel) {
        start(channel).coins(COINS);
    }

    private static Session start(Channel channel) {
        return Session.start(channel, CoinSource.CHECKED, new SplittableRandom(channel.self()));
    }
}
