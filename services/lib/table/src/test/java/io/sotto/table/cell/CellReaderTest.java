package io.sotto.table.cell;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.dataset.ColumnType;
import io.sotto.dataset.IdSpelling;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellReaderTest {
    private static final ColumnType.Date YEARS =
            new ColumnType.Date(LocalDate.of(1990, 1, 1), LocalDate.of(2030, 12, 31));

    private static Reading read(ColumnType type, String cell) {
        return new CellReader(type, List.of("?", "-9"), DecimalMark.POINT, DateStyle.EITHER).read(cell, false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1e+05    | 100000  |
            63.0     | 63      |
            2.5      | 3       | ROUNDED
            -2.5     | -3      | ROUNDED
            1e-9999  | 0       | ROUNDED
            1e9999   | 1000000 | CLAMPED
            99999999999999999999999 | 1000000 | CLAMPED
            -11      | -10     | CLAMPED
            (5)      | -5      |
            -$5      | -5      |
            12 €     | 12      |
            １２     | 12      |
            1,23,456 | 123456  |
            1'234    | 1234    |
            -9.0     |         |
            ?        |         |
            NaN      |         | UNREADABLE
            Infinity |         | UNREADABLE
            5%       |         | UNREADABLE
            5²       |         | UNREADABLE
            1 2      |         | UNREADABLE
            0x10     |         | UNREADABLE
            .        |         | UNREADABLE
            12,5     |         | AMBIGUOUS_NUMBER
            0,125    |         | AMBIGUOUS_NUMBER
            """)
    void integers(String cell, Long value, Flaw flaw) {
        assertThat(read(new ColumnType.Int(-10, 1_000_000), cell)).isEqualTo(new Reading(value, flaw));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EITHER | 2024-03-04
            EITHER | 2024/3/4
            EITHER | 20240304
            EITHER | 2024年3月4日
            EITHER | 2024-03-04T23:30:00.123-08:00
            EITHER | 2024-03-04 00:10:00+00
            EITHER | 4 Mar 2024
            EITHER | 04-MAR-24
            EITHER | 04MAR2024:10:00:00
            EITHER | 4. März 2024
            EITHER | 4 de marzo de 2024
            EITHER | Monday, March 4th, 2024
            EITHER | Mon, 04 Mar 2024 10:00:00 GMT
            DMY    | 04.03.2024
            DMY    | 4/3/24
            MDY    | 3/4/2024 9:27 PM
            MDY    | 2024-03-04
            YMD    | 24/03/04
            EXCEL  | 45355.75
            EXCEL1904 | 43893
            """)
    void dates(DateStyle style, String cell) {
        assertThat(style.read(cell, YEARS)).isEqualTo(LocalDate.of(2024, 3, 4));
    }

    @Test
    void datesThatCouldMeanSeveralDaysOrNoneAreNotRead() {
        assertThat(read(YEARS, "03/04/2024")).isEqualTo(Reading.lost(Flaw.AMBIGUOUS_DATE));
        assertThat(read(YEARS, "45355")).isEqualTo(Reading.lost(Flaw.AMBIGUOUS_DATE));
        assertThat(read(YEARS, "2023-02-29")).isEqualTo(Reading.lost(Flaw.UNREADABLE));
        assertThat(read(YEARS, "31/01/95").value()).isEqualTo(LocalDate.of(1995, 1, 31));
        assertThat(read(new ColumnType.Date(LocalDate.of(1900, 1, 1), YEARS.max()), "31/01/15")
                        .value())
                .isNull();
    }

    @Test
    void categoriesPreferTheExactValue() {
        ColumnType type = new ColumnType.Category(List.of("Male", "01", "1", "2", "<=50K", "Zürich"));
        assertThat(read(type, " mALE\u00A0")).isEqualTo(Reading.of(0));
        assertThat(read(type, "01")).isEqualTo(Reading.of(1));
        assertThat(read(type, "ZU\u0308RICH")).isEqualTo(Reading.of(5));
        assertThat(read(type, "2.0")).isEqualTo(new Reading(3, Flaw.RESPELLED));
        assertThat(read(type, "<=50K.")).isEqualTo(new Reading(4, Flaw.RESPELLED));
        assertThat(read(type, "1.0")).isEqualTo(Reading.lost(Flaw.UNDECLARED_CATEGORY));
    }

    @Test
    void anIdThatFoldingMakesTooLongIsLeftOut() {
        assertThat(read(new ColumnType.Id(), "ß".repeat(2_048)).flaw()).isNull();
        assertThat(read(new ColumnType.Id(), "ß".repeat(2_049))).isEqualTo(Reading.lost(Flaw.LONG_ID));
    }

    @Test
    void maxLengthCutsATextAndRefusesAnId() {
        assertThat(read(new ColumnType.Text(3), "a😀bc")).isEqualTo(new Reading("a😀b", Flaw.TRUNCATED));
        assertThat(read(new ColumnType.Text(4), "a😀bc")).isEqualTo(Reading.of("a😀bc"));
        assertThat(read(new ColumnType.Id(3), "1234")).isEqualTo(Reading.lost(Flaw.LONG_ID));
        assertThat(read(new ColumnType.Id(3), "1e+9")).isEqualTo(Reading.lost(Flaw.LONG_ID));
        assertThat(read(new ColumnType.Id(3), "00123")).isEqualTo(Reading.of("00123"));
    }

    @Test
    void textThatComposingMakesTooLongIsCut() {
        Reading reading = read(new ColumnType.Text(), "\u0958".repeat(4_000));
        assertThat((String) reading.value()).hasSize(4_096);
        assertThat(reading.flaw()).isEqualTo(Flaw.TRUNCATED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            COMMA  | 7.0      | 7     |
            POINT  | 007,00   | 7     |
            COMMA  | -7.0     | -7    |
            COMMA  | 1 234.0  | 1234  |
            EITHER | 1.234,00 | 1234  |
            COMMA  | 7.000    | 7000  |
            POINT  | 7.10     | 7.10  |
            COMMA  | 1,234    | 1,234 | AMBIGUOUS_ID
            POINT  | 1.234,0  | 1.234 | AMBIGUOUS_ID
            EITHER | 7.000    | 7.000 | AMBIGUOUS_ID
            """)
    void idsThatAreNumbers(DecimalMark mark, String cell, String key, Flaw flaw) {
        Reading reading = Ids.read(cell, mark, ColumnType.MAX_TEXT_LENGTH);
        assertThat(IdSpelling.key(String.valueOf(reading.value()))).isEqualTo(key);
        assertThat(reading.flaw()).isEqualTo(flaw);
    }

    @Test
    void textIsCutBetweenCharacters() {
        assertThat(read(new ColumnType.Text(), "a" + "😀".repeat(5_000)))
                .isEqualTo(new Reading("a" + "😀".repeat(4_095), Flaw.TRUNCATED));
    }

    @Property(seed = "1", tries = 300)
    void readsWhatEachLocaleWrites(@ForAll @LongRange(min = -999_999_999_999L, max = 999_999_999_999L) long cents) {
        BigDecimal number = BigDecimal.valueOf(cents, 2);
        for (Locale locale : List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("de-CH"))) {
            assertThat(DecimalMark.EITHER.read(String.format(locale, "%,.2f", number)))
                    .isEqualTo(number);
        }
    }

    @Property(seed = "2", tries = 3_000)
    void noCellThrowsOrEscapesItsBounds(
            @ForAll
                    @NumericChars
                    @Chars({'.', ',', '-', '/', 'e', '+', ' ', '(', ')', '$', ':'})
                    @StringLength(max = 11)
                    String cell) {
        for (DecimalMark mark : DecimalMark.values()) {
            for (DateStyle style : DateStyle.values()) {
                Object units = new CellReader(new ColumnType.Decimal(-5, 70, 1), List.of(), mark, style)
                        .read(cell, false)
                        .value();
                assertThat(units == null ? 0 : (Long) units).isBetween(-5L, 70L);
                Object date = new CellReader(YEARS, List.of(), mark, style)
                        .read(cell, false)
                        .value();
                assertThat(date == null ? YEARS.min() : (LocalDate) date).isBetween(YEARS.min(), YEARS.max());
            }
            Object id = Ids.read(cell, mark, ColumnType.MAX_TEXT_LENGTH).value();
            assertThat(id == null || IdSpelling.key((String) id).equals(IdSpelling.key(IdSpelling.key((String) id))))
                    .isTrue();
        }
    }
}
