package io.sotto.query.rows;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.query.Pace;
import io.sotto.query.Plan;
import io.sotto.table.HolderTable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times steps on the worst rows that we know, against their prices. Its name keeps it out of the test suite. */
class PriceBenchmark {
    private static final String DATASET = """
            name: t
            budget: {epsilon: 1, delta: 1e-6}
            privacy_unit: {column: person, max_rows: 1, max_holders: 1}
            columns:
              person: {type: id, max_length: 8}
              n:      {type: integer, min: -500000, max: 499999}
              big:    {type: integer, min: -4000000000000000000, max: 4000000000000000000}
              cost:   {type: decimal, min: -5000, max: 5000, scale: 2}
              day:    {type: date, min: 1900-01-01, max: 2100-01-01}
              kind:   {type: category, values: [%s]}
              ill:    {type: boolean}
              note:   {type: text, max_length: %d}
              other:  {type: text, max_length: %2$d}
            """;
    private static final int KINDS = 20_000;

    @TempDir
    Path directory;

    private final double pace = Pace.measure(HolderTable::madeUp);

    @Test
    void numbers() throws IOException {
        String list = IntStream.range(0, 2_000).mapToObj(String::valueOf).collect(Collectors.joining(","));
        List<String> conditions = List.of(
                "n > 0",
                "n > 0 AND cost < 9 OR big > 5 AND day > DATE '2000-01-01'",
                "n * n + cost - n > 0",
                "big * big + n > 0",
                "n / (cost + 1) > 1",
                "FLOOR(big * big / (big + n)) > 1",
                "ROUND(big * 1.5 / (n + 0.5)) > 1",
                "big * big % (big + 1) > 1",
                "LN(cost) + EXP(cost / 100) + SQRT(big) > 1",
                "EXTRACT(WEEK FROM day + INTERVAL '1 month') + EXTRACT(ISOYEAR FROM DATE_TRUNC('week', day)) > n",
                "CASE WHEN n > 0 THEN cost WHEN big > 0 THEN n ELSE COALESCE(big, 1) END > GREATEST(n, cost, 3)",
                "n::text = cost::text",
                "(big * cost)::text = big::text",
                "day::text = note",
                "cost::text::numeric > n::text::int",
                "n IN (" + list + ")",
                "n IN (1, 2, 3, 4, 5)",
                "UPPER(kind) = note",
                "1/(".repeat(40) + "n" + ")".repeat(40) + " = 1");
        List<String> queries = List.of(
                "COUNT(*) FROM t",
                "SUM(n), AVG(cost), VARIANCE(n) FILTER (WHERE big > 0) FROM t",
                "SUM(big * 4) FROM t",
                "COUNT(*), AVG(cost) FROM t GROUP BY n % 50",
                "COUNT(*), SUM(cost) FROM t GROUP BY n / 4",
                "COUNT(*) FROM t GROUP BY UPPER(kind)",
                "COUNT(*) FROM t GROUP BY ill",
                "COUNT(*) FROM t GROUP BY IF(n > 0, 'a', 'b')",
                "COUNT(*) FROM t GROUP BY IF(n > 0, '" + "𐐨".repeat(100) + "', '" + "𐐩".repeat(100) + "')",
                "MEDIAN(n / 1000), MODE(kind) FROM t",
                "COUNT(DISTINCT person) FROM t",
                "COUNT(DISTINCT person) FROM t GROUP BY kind");
        time(100_000, "a", 8, counts(conditions.stream()).toList());
        time(1_000_000, "a", 8, queries);
        time(
                100,
                "a",
                8,
                Stream.concat(counts(conditions.stream()), queries.stream()).toList());
    }

    /** By how much one row's NULL slows its batch, against what the plan allows a person. */
    @Test
    void oneRow() throws IOException {
        String aimed = "IF(person = '#', NULL, n)";
        try (Federation holder = holder(2_048, "a", 8)) {
            for (String condition : List.of(
                    aimed + " IN (n + 1" + ", n + 1".repeat(60) + ")",
                    (aimed + " > 0 AND ").repeat(60) + "ill",
                    colliding("person = '#'"),
                    "COALESCE(" + aimed + ", NULL".repeat(60) + ") > 0",
                    "CASE WHEN " + aimed + " IS NOT NULL THEN 1" + " WHEN NOT ill THEN 2".repeat(30) + " END = n",
                    "GREATEST(n" + (", " + aimed).repeat(60) + ") > 0",
                    "ill GROUP BY " + aimed + " > 0, " + aimed + " % 3, " + aimed + " % 5, (" + aimed + " % 2)::text",
                    aimed + " + n".repeat(40) + " > 0")) {
                Plan hit = holder.plan("SELECT COUNT(*) FROM t WHERE " + condition.replace("#", "77"));
                Plan miss = holder.plan("SELECT COUNT(*) FROM t WHERE " + condition.replace("#", "7x"));
                long[] least = {Long.MAX_VALUE, Long.MAX_VALUE};
                for (int run = 0; run < 600; run++) {
                    least[run % 2] = Math.min(least[run % 2], nanos(holder, run % 2 == 0 ? hit : miss));
                }
                long moved = Math.abs(least[0] - least[1]);
                System.out.printf(
                        "%5.2f of its price for a person, %d us: %.80s%n",
                        moved / (pace * hit.steps(2_048).get(0).personNanos()), moved / 1_000, condition);
            }
        }
    }

    @Test
    void collisions() throws IOException {
        time(2_048, "a", 8, counts(Stream.of(colliding("n >= 0"))).toList());
        List<String> keys = collidingNumbers();
        // The first rows fill the table with 200 groups, and all the others look for one more behind them.
        String key = IntStream.range(1, 200)
                .mapToObj(at -> " WHEN n % 400 = " + at + " AND LENGTH(person) < 4 THEN " + keys.get(at))
                .collect(Collectors.joining("", "CASE", " WHEN LENGTH(person) > 3 THEN " + keys.get(0) + " END"));
        time(
                100_000,
                "a",
                8,
                List.of(
                        "COUNT(*) FROM t GROUP BY " + key,
                        "COUNT(*) FROM t GROUP BY " + key.replaceAll("(\\d{9})\\d+", "$1")));
    }

    /** Where the condition holds, looks for a number among 2,900 others that collide with it. */
    private static String colliding(String condition) {
        List<String> numbers = collidingNumbers();
        return "IF(%s, %s, 0) IN (%s)"
                .formatted(condition, numbers.get(0), String.join(",", numbers.subList(1, numbers.size())));
    }

    /** DuckDB hashes them all to one bucket and salt. */
    private static List<String> collidingNumbers() {
        long inverse = BigInteger.valueOf(0xd6e8feb86659fd93L)
                .modInverse(BigInteger.TWO.pow(64))
                .longValue();
        LongUnaryOperator unmix = hash -> hash ^ (hash >>> 32);
        return LongStream.iterate(1, middle -> middle + 1)
                .map(middle ->
                        unmix.applyAsLong(unmix.applyAsLong(unmix.applyAsLong(middle << 20) * inverse) * inverse))
                .filter(number -> number > 0 && number < 1L << 59)
                .limit(2_901)
                .mapToObj(Long::toString)
                .toList();
    }

    /** Long texts that come from the query, and not from the rows. */
    @Test
    void constants() throws IOException {
        Stream<String> conditions = Stream.of(
                        "IF(n > 0, IF(ill, WIDE, ''), '') = 'a'",
                        "GREATEST(" + "IF(n <> 0, WIDE, ''), ".repeat(40) + "'') = 'a'",
                        "IF(n <> 0, WIDE, '') IN (IF(n <> 1, WIDE, ''), IF(n <> 2, WIDE, ''))",
                        "NULLIF(IF(n <> 0, WIDE, ''), IF(n <> 1, WIDE, '')) IS NULL",
                        "IF(n <> 0, '2020-01-01' || BLANK || BLANK, '')::date IS NULL",
                        "COALESCE(IF(n <> 0, NULL, n)" + ", NULL".repeat(1_500) + ") = 1",
                        "CASE" + " WHEN NOT ill THEN 1".repeat(500) + " END = n",
                        "n IN (cost * 0.000000000000000001"
                                + IntStream.range(0, 3_000)
                                        .mapToObj(at -> ", " + at)
                                        .collect(Collectors.joining()) + ")",
                        "IF(n <> 0, BLANK || '1' || BLANK, '')::numeric > 0",
                        "IF(n <> 0, BLANK || '1' || BLANK, '')::int > 0")
                .map(condition -> condition
                        .replace("WIDE", "REPLACE('%s', 'a', '%s')".formatted("a".repeat(100), "𐐨".repeat(100)))
                        .replace("BLANK", "REPLACE('%s', 'a', '%s')".formatted("a".repeat(160), " ".repeat(100))));
        time(4_096, "a", 8, counts(conditions).toList());
    }

    @ParameterizedTest
    @CsvSource({"a, 4096", "𐐨, 4096", "aé€𐐨, 4096", "1, 4096", "a, 16", "𐐨, 16"})
    void text(String letters, int length) throws IOException {
        String first = letters.substring(0, letters.offsetByCodePoints(0, 1));
        Stream<String> conditions = Stream.of(
                        "note = other",
                        "GREATEST(note, other) IN ('a', 'b', 'c', 'd', 'e', 'f', 'g')",
                        "LOWER(note) = UPPER(other)",
                        "LENGTH(note || other) > 1",
                        "LEFT(note, -1) = RIGHT(other, -1)",
                        "SUBSTRING(note, 2) = ''",
                        "TRIM(note, '#') = ''",
                        "LTRIM(note, LEFT(other, 40)) = ''",
                        "STRPOS(note, '" + "#".repeat(12) + "!') > 0",
                        "STRPOS(note, '" + "#".repeat(200) + "!" + "#".repeat(200) + "') > 0",
                        "REPLACE(note, '#', '##') = ''",
                        "SPLIT_PART(note, '#', -1) = ''",
                        "SPLIT_PART(note, '" + "#".repeat(200) + "!', -1) = ''",
                        "note::numeric > 0",
                        "note::date IS NULL",
                        "note LIKE '%#!%'",
                        "note LIKE '%#_!'",
                        "note LIKE '%#" + "_".repeat(400) + "!'")
                .map(condition -> condition.replace("#", first));
        time(length > 100 ? 2_048 : 100_000, letters, length, counts(conditions).toList());
    }

    private static Stream<String> counts(Stream<String> conditions) {
        return conditions.map(condition -> "COUNT(*) FROM t WHERE " + condition);
    }

    private Federation holder(int rows, String letters, int length) throws IOException {
        String kinds = IntStream.range(0, KINDS).mapToObj(kind -> "k" + kind).collect(Collectors.joining(", "));
        String note = letters.repeat(length / letters.codePointCount(0, letters.length()));
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("person,n,big,cost,day,kind,ill,note,other\n");
        for (int row = 0; row < rows; row++) {
            csv.append("%d,%d,%d,%s,%s,k%d,true,%s,%7$s\n"
                    .formatted(
                            row,
                            random.nextInt(1_000_000) - 500_000,
                            random.nextLong() / 3,
                            BigDecimal.valueOf(random.nextInt(1_000_000) - 500_000L, 2),
                            LocalDate.ofEpochDay(random.nextInt(40_000)),
                            random.nextInt(KINDS),
                            note));
        }
        return new Federation(directory, DATASET.formatted(kinds, length), csv.toString());
    }

    private static long nanos(Federation holder, Plan plan) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        assertThat(holder.local(0, plan)).hasSameSizeAs(plan.mechanisms());
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    }

    private void time(int rows, String letters, int length, List<String> queries) throws IOException {
        try (Federation holder = holder(rows, letters, length)) {
            for (String query : queries) {
                Plan plan = holder.plan("SELECT " + query);
                long least = Long.MAX_VALUE;
                for (int run = 0; run < 3; run++) {
                    least = Math.min(least, nanos(holder, plan));
                }
                System.out.printf(
                        "%5.2f of its price at pace %s, %8.1f ms, %d rows of %d %s: %.80s%n",
                        least / (pace * plan.steps(rows).get(0).nanos()),
                        pace,
                        least / 1e6,
                        rows,
                        length,
                        letters,
                        query);
            }
        }
    }
}
