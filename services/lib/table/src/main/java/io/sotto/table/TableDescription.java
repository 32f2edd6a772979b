package io.sotto.table;

import io.sotto.table.draft.DatasetDraft;
import io.sotto.table.source.Location;
import io.sotto.table.source.Settings;
import io.sotto.table.source.SourceException;
import java.util.Map;

/** A draft of a table's dataset file. It is made from private rows, so it is for their holder alone. */
public final class TableDescription {
    public static final String WARNING = DatasetDraft.WARNING;

    private final DatasetDraft draft;

    private TableDescription(DatasetDraft draft) {
        this.draft = draft;
    }

    /** The {@code given} settings, by key, override those beside the file. Fails with a {@link TableException}. */
    public static TableDescription of(String source, Map<String, String> given) {
        Location location = new Location(source);
        try {
            Settings known = Settings.of(given).over(location.statedSettings());
            return new TableDescription(DatasetDraft.of(location.stem(), location.source(column -> true), known));
        } catch (SourceException e) {
            throw TableException.of(location, e, "");
        }
    }

    public String yaml() {
        return draft.yaml();
    }

    /** The settings used, by key. */
    public Map<String, String> format() {
        return draft.settings().toMap();
    }
}
