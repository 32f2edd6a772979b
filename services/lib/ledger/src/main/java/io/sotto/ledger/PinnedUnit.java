package io.sotto.ledger;

import io.sotto.dataset.Column;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.PrivacyUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that a dataset file says of who one person is. Spending adds up to a promise only while that stays the same.
 *
 * @param column null where one row is one person
 * @param place of the column among those declared, from 1, by which a file with no header is read
 * @param maxHolders null for all
 * @param missing texts that are nobody's id
 */
record PinnedUnit(
        @Nullable String column,
        @Nullable String source,
        int place,
        int maxRows,
        @Nullable Integer maxHolders,
        List<String> missing) {

    static PinnedUnit of(Dataset dataset) {
        if (dataset.privacyUnit().isEmpty()) {
            return new PinnedUnit(null, null, 0, 0, null, List.of());
        }
        PrivacyUnit unit = dataset.privacyUnit().get();
        Column id = dataset.columns().get(dataset.personColumn());
        return new PinnedUnit(
                id.name(),
                id.source(),
                dataset.personColumn() + 1,
                unit.maxRows(),
                unit.maxHolders().isPresent() ? unit.maxHolders().getAsInt() : null,
                dataset.missing());
    }

    /** What the file must say again, if it has changed the unit in a way that is not allowed. */
    Optional<String> brokenBy(Dataset dataset) {
        PinnedUnit now = of(dataset);
        if (column == null) {
            return now.column == null ? Optional.empty() : Optional.of("no privacy_unit");
        }
        boolean kept = column.equalsIgnoreCase(now.column)
                && Objects.requireNonNull(source).equalsIgnoreCase(now.source)
                && place == now.place
                && maxRows <= now.maxRows
                && (now.maxHolders == null || (maxHolders != null && maxHolders <= now.maxHolders))
                && now.missing.containsAll(missing);
        return kept
                ? Optional.empty()
                : Optional.of("a privacy_unit on '" + column + "', declared as column " + place + " with the source '"
                        + source + "', with max_rows of at least " + maxRows + " and "
                        + (maxHolders == null ? "no max_holders" : "max_holders of at least " + maxHolders)
                        + (missing.isEmpty() ? "" : ", and with " + missing + " in 'missing'"));
    }
}
