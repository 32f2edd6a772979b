package io.sotto.party;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.ledger.Database;
import io.sotto.ledger.DatabaseAddress;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.message.Stretch;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a party's ledger keeps for slots: the pins on rows, and the stretches. */
class SlotStateTest {
    private static final Dataset VISITS = DatasetFile.parse("{name: visits, budget: {epsilon: 1, delta: 1e-6},"
            + " privacy_unit: {column: id, max_rows: 4}, columns: {id: {type: id}}}");

    @TempDir
    Path directory;

    private Database open() {
        return Database.open(DatabaseAddress.embedded(directory), "party", "a");
    }

    @Test
    void aPinIsDrawnOnceUntilTheHolderAsks() {
        long first;
        try (Database database = open()) {
            first = new RowPins(database, new SplittableRandom(1)).limit(VISITS, 30_000, false);
        }
        try (Database database = open()) {
            RowPins pins = new RowPins(database, new SplittableRandom(2));

            assertThat(pins.limit(VISITS, 900_000, false)).isEqualTo(first).isBetween(30_000L, 200_000L);
            long approved = pins.limit(VISITS, 900_000, true);
            assertThat(pins.limit(VISITS, 5, false)).isEqualTo(approved).isGreaterThan(900_000);
        }
    }

    /** Each bound is five standard errors out, so another seed would fail about once in a million. */
    @Test
    void thePinsNoiseHasTheScaleOfAThousandPeople() {
        SplittableRandom random = new SplittableRandom(3);
        double[] noise = IntStream.range(0, 10_000)
                .mapToDouble(draw -> (RowPins.draw(30_000, 4, random) / 1.25 - 30_000) / 4 - 14_000)
                .toArray();

        assertThat(Arrays.stream(noise).average().orElseThrow()).isBetween(-71.0, 71.0);
        assertThat(Arrays.stream(noise).map(Math::abs).average().orElseThrow()).isBetween(950.0, 1_050.0);
    }

    @Test
    void thePublicCapIsRoundedUp() {
        assertThat(LongStream.of(0, 1, 5, 16_384, 16_385, 24_577, 1L << 32).map(RowPins::publicCap))
                .containsExactly(0L, 1L, 6L, 16_384L, 24_576L, 32_768L, 1L << 32);
    }

    @Test
    void aStretchLastsADayAcrossRestartsAndNeverFalls() {
        try (Database database = open()) {
            Stretches stretches = new Stretches(database, at(0));
            Stretches otherWorker = new Stretches(database, at(1));
            stretches.raise(new DatasetId("visits"), true, new Stretch(8, 400));
            otherWorker.raise(new DatasetId("visits"), true, new Stretch(2, 9_000));
        }
        try (Database database = open()) {
            assertThat(new Stretches(database, at(24)).of(new DatasetId("visits"), true))
                    .isEqualTo(new Stretch(8, 9_000));
            assertThat(new Stretches(database, at(24)).of(new DatasetId("visits"), false))
                    .isEqualTo(Stretch.NONE);
            assertThat(new Stretches(database, at(25)).of(new DatasetId("visits"), true))
                    .isEqualTo(Stretch.NONE);
        }
    }

    @Test
    void pardonsRunOut() {
        try (Database database = open()) {
            Stretches stretches = new Stretches(database, at(0));

            assertThat(IntStream.range(0, 100).filter(overrun -> stretches.pardon()))
                    .hasSize(32);
        }
    }

    private static Clock at(int hour) {
        return Clock.fixed(Instant.EPOCH.plus(Duration.ofHours(hour)), ZoneOffset.UTC);
    }
}
