package io.sotto.ledger;

import static io.sotto.ledger.TestMember.listing;
import static io.sotto.messaging.TestFederation.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.messaging.TestFederation;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Bookmark;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Reply;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The party a starts with an empty ledger, and asks b and then c. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CatchUpTest {
    private final TestFederation federation = new TestFederation();
    private final RunRequest run = request("q", "0.6");
    private final Set<AttemptId> known = ConcurrentHashMap.newKeySet();
    private final Recovery recovery = new Recovery() {
        @Override
        public boolean confirm(Transaction transaction, AttemptId attempt) {
            return known.contains(attempt);
        }

        @Override
        public void restore(Transaction transaction, RunRequest request, Signed signed) {
            known.add(request.attempt());
        }
    };

    private final Logger logger = Logger.getLogger("io.sotto.ledger");
    private final BlockingQueue<String> log = new LinkedBlockingQueue<>();
    private final Handler listener = new Handler() {
        @Override
        public void publish(LogRecord line) {
            log.add(new SimpleFormatter().formatMessage(line));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @TempDir
    Path directory;

    private TestMember a;

    @BeforeEach
    void start() {
        logger.addHandler(listener);
        Stream.of("b", "c").forEach(party -> federation.serve(party, TestMember::nothingOpened));
        a = new TestMember(
                federation, "a", TestPlace.empty("sqlite", directory), TestMember.DATASET, storage -> recovery);
    }

    @AfterEach
    void stop() {
        a.close();
        logger.removeHandler(listener);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itEndsThoughEachQuestionFindsANewOpening(boolean forgotten) {
        List<RunRequest> opened = new ArrayList<>();
        federation.serve("b", question -> {
            if (question instanceof Message.ShowOpened) {
                return showing(signedBy("gateway", opened.get(opened.size() - 1)))
                        .apply(question);
            }
            RunRequest next = request("q" + opened.size(), "0.1");
            opened.add(next);
            assertThat(opened).hasSizeLessThan(9);
            if (!forgotten) {
                known.add(next.attempt());
            }
            return new Reply(new Message.Openings(List.of(next.attempt()), new Bookmark(opened.size(), ""), false));
        });
        assertThat(a.spent()).isEqualByComparingTo(forgotten ? "0.1" : "0");
        assertThat(opened).hasSize(1);
    }

    @Test
    void aRequestThatOnePartyMadeUpIsReportedAndNotChargedHoweverOftenItIsShown() {
        federation.serve("b", showing(signedBy("b", run), signedBy("b", run)));
        assertThatTheRunIsPassedOver();
    }

    @Test
    void aGenuineRequestThatWasNotAskedForIsNotCharged() {
        federation.serve("b", showing(signedBy("gateway", request("other", "0.1"))));
        assertThatTheRunIsPassedOver();
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "", "[null]", "[{}]"})
    void aPartyThatShowsNothingHoldsNobodyUp(String shown) {
        federation.serve(
                "b",
                question -> question instanceof Message.ShowOpened
                        ? new Reply(new Message.Done(), shown.getBytes(StandardCharsets.UTF_8))
                        : showing().apply(question));
        assertThatTheRunIsPassedOver();
    }

    @Test
    void aCheaperCopyOfARunDoesNotTakeItsPlace() {
        BigDecimal free = BigDecimal.ZERO;
        RunRequest copy = new RunRequest(
                run.attempt(),
                new AnalystId("analyst"),
                new RunId("q"),
                "{}",
                new DatasetId("t"),
                "",
                free,
                free,
                null,
                0,
                0);
        federation.serve("b", showing(signedBy("b", copy)));
        federation.serve("c", showing(signedBy("gateway", run)));
        assertThat(a.spent()).isEqualByComparingTo("0.6");
    }

    @Test
    void aRunThatWasPassedOverIsChargedOnceASecondPartyListsIt() {
        Signed byFormerKey = new TestFederation().as("gateway").sign(RunRequest.TYPE, run);
        federation.serve("b", showing(byFormerKey));
        assertThatTheRunIsPassedOver();
        log.clear();
        a.database.close();
        assertThat(a.spent()).isZero();
        assertThat(log)
                .anyMatch(line -> line.contains("could not be proved: ["))
                .noneMatch(line -> line.contains("caught up"));

        federation.serve("c", showing(byFormerKey));
        a.database.close();
        assertThat(a.spent()).isEqualByComparingTo("0.6");
        assertThat(log).contains("The ledger has caught up with b, c.");
    }

    @Test
    void aServiceCatchesUpUnaskedAndSaysSo() throws InterruptedException {
        federation.serve("c", showing(signedBy("gateway", run)));

        CatchUp started = CatchUp.start(federation.as("a"), a.post, a.database, a.budgets, a.storage, recovery);
        try {
            assertThat(log.take()).endsWith("Charged again: 1.");
            assertThat(log.take()).isEqualTo("The ledger has caught up with b, c.");
        } finally {
            started.close();
        }
    }

    @Test
    void itKeepsAskingAndSaysOnlyOnceThatItHasCaughtUp() throws InterruptedException {
        assertThat(a.spent()).isZero();
        // The run shows only at the timer's second turn.
        AtomicInteger questions = new AtomicInteger();
        federation.serve(
                "c",
                question -> questions.incrementAndGet() == 1
                        ? TestMember.nothingOpened(question)
                        : showing(signedBy("gateway", run)).apply(question));
        a.refreshUntilSpent("0.6");
        assertThat(log).containsOnlyOnce("The ledger has caught up with b, c.");
    }

    private void assertThatTheRunIsPassedOver() {
        assertThat(a.spent()).isZero();
        assertThat(log)
                .anySatisfy(line -> assertThat(line)
                        .contains(
                                "b lists runs that it cannot prove",
                                run.attempt().toString()));
    }

    /** A party that lists the run. */
    private Function<Message, Reply> showing(Signed... requests) {
        return listing(List.of(run.attempt()), List.of(requests));
    }

    private Signed signedBy(String member, RunRequest request) {
        return federation.as(member).sign(RunRequest.TYPE, request);
    }
}
