package io.sotto.query.rows;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes random, well-typed SQL in two dialects at once. In a template, {I}, {N}, {B}, {T} and {D} stand for an integer,
 * a decimal, a condition, a text and a date. Where DuckDB spells it otherwise, its form follows " ~ ", with $1, $2 for
 * the same operands.
 */
final class QueryGenerator {
    /** The same expression for Sotto and for DuckDB. */
    record Sql(String sotto, String duckdb) {}

    private static final Pattern HOLE = Pattern.compile("\\{([INBTD])}");

    private static final Map<String, List<String>> LEAVES = Map.of(
            "I", List.of("age", "age", "level", "level", "0", "3", "10", "(-7)", "CAST(NULL AS INTEGER)"),
            "N", List.of("cost", "cost", "rate", "rate", "2.5", "(-0.125)", "0.0"),
            "B",
                    List.of(
                            "smoker",
                            "smoker",
                            "TRUE",
                            "age > '40'",
                            "smoker = 1",
                            "sex = 'F'",
                            "sex IN ('M', 'Other one')"),
            "T", List.of("sex", "sex", "note", "note", "note", "'a'", "''", "'b,é'"),
            "D", List.of("seen", "seen", "seen", "DATE '2020-02-29'"));

    private static final Map<String, List<String>> TEMPLATES = Map.of(
            "I", lines("""
                    {I} + {I}
                    {I} - {I}
                    {I} * {I}
                    {I} / {I} ~ $1 // $2
                    {I} % {I}
                    level - level % {I}
                    -{I}
                    ABS({I})
                    SIGN({N})::int ~ sign($1)::BIGINT
                    COALESCE({I}, {I})
                    NULLIF({I}, {I})
                    LEAST({I}, {I})
                    GREATEST({I}, {I}, {I})
                    CASE WHEN {B} THEN {I} WHEN {B} THEN {I} END
                    CASE {I} WHEN {I} THEN {I} ELSE {I} END
                    CAST({N} AS INTEGER) ~ round($1)::BIGINT
                    CAST({B} AS INTEGER)
                    FLOOR({I} / 7.0)::int ~ floor($1::DOUBLE / 7)::BIGINT
                    CEIL({I} * 1.0 / {I})::int ~ ceil($1::DOUBLE / nullif($2, 0))::BIGINT
                    FLOOR(cost / {I})::int ~ floor((cost * 100)::DOUBLE / nullif(100 * $1, 0))::BIGINT
                    ROUND({I} * 1.0 / {I})::int ~ round($1::DOUBLE / nullif($2, 0))::BIGINT
                    WIDTH_BUCKET({N}, -2, 14, 4) ~ CASE WHEN $1 < -2 THEN 0 WHEN $1 >= 14 THEN 5 ELSE floor(($1 + 2) * 0.25)::BIGINT + 1 END
                    LENGTH({T})
                    POSITION({T} IN LEFT({T}, 9))
                    CAST(LEFT({T} || note, 2) AS INTEGER) ~ CASE WHEN regexp_full_match(left($1 || note, 2), ' ?-?[0-9]+ ?') THEN try_cast(left($1 || note, 2) AS BIGINT) END
                    {D} - {D}
                    EXTRACT(YEAR FROM {D})::int
                    (EXTRACT(DOW FROM {D}) + DATE_PART('week', seen) - EXTRACT(DOY FROM seen))::int
                    MONTH({D}) * EXTRACT(QUARTER FROM {D})::int
                    """),
            "N", lines("""
                    {N} + {I}
                    {N} - {N}
                    {N} * {N}
                    {N} / 4 ~ $1 * 0.25
                    {N} % 1.5
                    POWER({I}, 2) ~ ($1::HUGEINT * $1)::DECIMAL(18, 0)
                    ROUND({N}, 1)
                    ROUND({N}, -1)
                    TRUNC({N})
                    FLOOR({N})
                    CEIL({N})
                    ABS({N})
                    COALESCE({N}, {I})
                    LEAST({N}, {N})
                    CASE WHEN {B} THEN {N} ELSE {I} END
                    CAST({N} AS NUMERIC(18, 1)) ~ round($1, 1)
                    ROUND(SQRT(level), 3) ~ CASE WHEN level >= 0 THEN round(sqrt(level), 3)::DECIMAL(9, 3) END
                    ROUND(LN(age), 2) ~ CASE WHEN age > 0 THEN round(ln(age), 2)::DECIMAL(9, 2) END
                    CAST(CAST(rate AS TEXT) AS NUMERIC) ~ rate
                    """),
            "B", lines("""
                    {B} AND {B}
                    {B} OR {B} OR {B}
                    {B} OR NOT {B} AND {B}
                    NOT {B}
                    {I} < {I}
                    {I} >= {N}
                    {N} <= {N}
                    {I} <> {I}
                    {I} = {I}
                    {B} = {B}
                    {D} > {D}
                    {D} <= '2020-03-01'
                    {T} < {T}
                    LOWER({T}) = LOWER({T})
                    {I} BETWEEN {I} AND {I}
                    {N} NOT BETWEEN {I} AND {N}
                    age BETWEEN 20 AND 60 AND {B}
                    level > {N} AND cost < {I}
                    {I} IN (1, 3, {I})
                    level IN (-2, 0, 1, 2, 3, 4, 2.5)
                    {I} NOT IN (10, {I})
                    {I} IS NULL
                    {T} IS NOT NULL
                    {B} IS NOT TRUE
                    {B} IS FALSE
                    {I} IS DISTINCT FROM {N}
                    {T} LIKE '%a%'
                    {T} LIKE 'a%'
                    {T} LIKE '%e' OR note LIKE '%a%n_'
                    {T} NOT LIKE '_%e'
                    {T} ILIKE '%A_%'
                    {T} LIKE '%!%%' ESCAPE '!'
                    STARTS_WITH({T}, {T})
                    COALESCE({B}, {B})
                    CAST({I} AS BOOLEAN)
                    """),
            "T", lines("""
                    UPPER({T})
                    LOWER({T})
                    {T} || {T}
                    CONCAT({T}, {I}, {B})
                    TRIM({T})
                    TRIM(LEADING 'ab' FROM {T})
                    RTRIM({T}, 'e1')
                    LEFT({T}, {I})
                    RIGHT({T}, {I})
                    SUBSTRING({T} FROM 2 FOR 3)
                    SUBSTR({T}, 0, 2)
                    REPLACE({T}, 'a', 'b')
                    SPLIT_PART({T}, ',', {I}) ~ CASE WHEN $1 IS NOT NULL AND $2 IS NOT NULL THEN split_part($1, ',', $2) END
                    COALESCE({T}, 'none')
                    CASE WHEN {B} THEN 'yes' WHEN {B} THEN sex END
                    CAST({I} AS TEXT)
                    CAST({D} AS TEXT)
                    TO_CHAR({D}, 'YYYY/MM') ~ strftime($1, '%Y/%m')
                    """),
            "D", lines("""
                    {D} + level ~ $1 + level::INTEGER
                    {D} - 30
                    {D} + INTERVAL '1 month 2 days' ~ ($1 + INTERVAL '1 month 2 days')::DATE
                    {D} - INTERVAL '1' YEAR ~ ($1 - INTERVAL 1 YEAR)::DATE
                    DATE_TRUNC('month', {D}) ~ date_trunc('month', $1)::DATE
                    DATE_TRUNC('week', {D}) ~ date_trunc('week', $1)::DATE
                    GREATEST({D}, {D})
                    CASE WHEN {B} THEN {D} END
                    """));

    private static final List<String> AGGREGATES = lines("""
            COUNT(*)
            COUNT({T})
            COUNT({I})
            SUM({I})
            SUM({N})
            AVG({I})
            AVG({N})
            SUM(age) FILTER (WHERE {B})
            AVG(cost) FILTER (WHERE {B})
            SUM(cost)
            SUM(level * age)
            COUNT(*) FILTER (WHERE {B})
            VARIANCE({I})
            VAR_POP(rate) FILTER (WHERE {B})
            STDDEV({N})
            STDDEV_POP(level)
            """);

    private final Random random;

    QueryGenerator(Random random) {
        this.random = random;
    }

    Sql condition() {
        return expression("B", 3);
    }

    Sql key() {
        Sql key = expression(pick(List.of("I", "I", "N", "B", "T", "D")), 2);
        return key.sotto().contains("note") ? key() : key;
    }

    Sql aggregate() {
        return fill(pick(AGGREGATES), 2);
    }

    private Sql expression(String type, int depth) {
        boolean leaf = depth == 0 || random.nextInt(5) == 0;
        Sql inner = fill(pick((leaf ? LEAVES : TEMPLATES).get(type)), depth - 1);
        // Wide integers keep the reference from overflowing.
        return new Sql("(" + inner.sotto() + ")", "(" + inner.duckdb() + ")" + (type.equals("I") ? "::BIGINT" : ""));
    }

    private Sql fill(String template, int depth) {
        String[] forms = template.split(" ~ ", -1);
        String sotto = forms[0];
        String duckdb = forms[forms.length - 1];
        Matcher holes = HOLE.matcher(forms[0]);
        for (int position = 1; holes.find(); position++) {
            Sql operand = expression(holes.group(1), depth);
            sotto = HOLE.matcher(sotto).replaceFirst(Matcher.quoteReplacement(operand.sotto()));
            duckdb = forms.length == 1
                    ? HOLE.matcher(duckdb).replaceFirst(Matcher.quoteReplacement(operand.duckdb()))
                    : duckdb.replace("$" + position, operand.duckdb());
        }
        return new Sql(sotto, duckdb);
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<String> lines(String text) {
        return text.lines().toList();
    }
}
