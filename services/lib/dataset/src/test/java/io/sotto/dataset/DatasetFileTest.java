package io.sotto.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatasetFileTest {
    private static final String VISITS = """
            name: visits
            budget: {epsilon: 0.10, delta: 1e-6, composition: zcdp}
            privacy_unit: {column: Patient, max_rows: 4, max_holders: 1}
            max_rows_per_holder: 20_000
            missing: ["?", NA]
            columns:
              patient: {type: id}
              age: {type: integer, min: 0, max: 110}
              cost: {type: decimal, min: -0.5, max: 5e3, scale: 2, source: "Coût (euros)"}
              answer: {type: category, values: [No, Yes, 01, 1.10, null]}
              smoker: {type: boolean}
              admitted: {type: date, min: 2020-01-01, max: 2026-12-31}
              note: {type: text}
            """;

    @Test
    void keepsTextAndDecimalsExactly() {
        Dataset dataset = DatasetFile.parse(VISITS);
        assertThat(dataset.budget().epsilon()).isEqualTo(new BigDecimal("0.1"));
        assertThat(dataset.composition()).isEqualTo(Composition.ZCDP);
        assertThat(dataset.privacyUnit()).contains(new PrivacyUnit("patient", 4, OptionalInt.of(1)));
        assertThat(dataset.maxRowsPerHolder()).hasValue(20_000);
        assertThat(dataset.columns().get(2))
                .isEqualTo(new Column("cost", "Coût (euros)", new ColumnType.Decimal(-50, 500_000, 2)));
        assertThat(dataset.columns().get(3).type())
                .isEqualTo(new ColumnType.Category(List.of("No", "Yes", "01", "1.10", "null")));
    }

    @Test
    void canonicalJsonReadsBackAndIgnoresSpelling() {
        Dataset dataset = DatasetFile.parse(VISITS);
        String json = DatasetFile.canonicalJson(dataset);
        assertThat(json)
                .startsWith("{\"version\":1,\"name\":\"visits\",\"budget\":{\"epsilon\":0.1,\"delta\":0.000001,");
        assertThat(DatasetFile.parse(json)).isEqualTo(dataset);
        assertThat(DatasetFile.canonicalJson(DatasetFile.parse("version:\u00A01\n" + VISITS.replace("5e3", "5000.00"))))
                .isEqualTo(json);
    }

    @Test
    void maxLengthIsKeptAndItsDefaultLeavesTheDigestAlone() {
        Dataset cut = DatasetFile.parse(VISITS.replace("type: text", "type: text, max_length: 200"));
        assertThat(cut.columns().get(6).type()).isEqualTo(new ColumnType.Text(200));
        assertThat(DatasetFile.parse(DatasetFile.canonicalJson(cut))).isEqualTo(cut);
        assertThat(DatasetFile.canonicalJson(
                        DatasetFile.parse(VISITS.replace("type: id", "type: id, max_length: 4096"))))
                .contains("\"patient\":{\"type\":\"id\"}", "\"note\":{\"type\":\"text\"}");
    }

    @Test
    void followsAnchorsAndMergeKeys() {
        String yaml = VISITS.replace("age: {", "age: &years {") + "  stay: {<<: *years, max: 9}\n";
        assertThat(DatasetFile.parse(yaml).columns().get(7).type()).isEqualTo(new ColumnType.Int(0, 9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            privacy_unit: | privacy_units: | line 3: privacy_units: unknown key. Did you mean 'privacy_unit'?
            {column: Patient, max_rows: 4, max_holders: 1} | `` | privacy_unit: expected keys
            name: visits | version: 2 | reads version 1, not 2
            name: visits | name: ../x | cannot name a dataset
            min: 0, | min: 0, min: 1, | 'min' is given twice
            min: 0, | min: 111, | columns.age: min is above max
            min: 0, | min: 0.5, | must be a whole number
            min: 0, | `` | 'min' is missing
            max: 110 | max: .inf | is not a number
            max: 110 | max: 1e999999999 | is not a number
            max: 110 | max: 110, scale: 2 | columns.age.scale: unknown key
            type: text | type: text, max_length: 4097 | from 1 to 4096
            type: id | type: id, max_length: 0 | from 1 to 4096
            max: 110 | max: 110, max_length: 2 | columns.age.max_length: unknown key
            -0.5 | -0.505 | more decimals than scale 2
            5e3 | 5e30 | does not fit in 64 bits
            type: integer | type: intger | Did you mean 'integer'?
            No, Yes | No, " NO" | 'No' and 'NO' are one value
            No, Yes | No, na | means a missing value
            2026-12-31 | 2026-02-30 | is not a date
            delta: 1e-6 | delta: 0 | 2^-50
            delta: 1e-6, | `` | 2^-50
            delta: 1e-6 | delta: 1 | must be below 1
            epsilon: 0.10 | epsilon: 0 | must be above 0
            column: Patient | column: age | declare it with {type: id}
            column: Patient | column: pateint | Did you mean 'patient'?
            max_rows: 4 | max_rows: 0 | from 1 to
            note: | AGE: | differs from 'age' only in letter case
            NA] | “NA”] | curly quotes
            NA] | NA | not valid YAML
            """)
    void namesTheFault(String right, String wrong, String message) {
        assertThatThrownBy(() -> DatasetFile.parse(VISITS.replace(right, wrong)))
                .isInstanceOf(DatasetException.class)
                .hasMessageContaining(message);
    }

    @Test
    void readsUnicodeAndNamesTheFileOtherwise(@TempDir Path directory) throws IOException {
        Path file = directory.resolve("visits.yaml");
        assertThatThrownBy(() -> DatasetFile.read(file)).hasMessage(file + " does not exist.");
        Files.writeString(file, VISITS, StandardCharsets.UTF_16);
        assertThat(DatasetFile.read(file)).isEqualTo(DatasetFile.parse(VISITS));
        Files.writeString(file, VISITS, StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> DatasetFile.read(file)).hasMessageContainingAll("visits.yaml", "UTF-8");
    }
}
