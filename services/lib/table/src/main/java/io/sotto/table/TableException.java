package io.sotto.table;

import io.sotto.table.source.Location;
import io.sotto.table.source.SourceException;

/** A table that cannot be loaded. The message is for its holder alone, and has no cell and no password. */
public final class TableException extends RuntimeException {
    TableException(String message) {
        super(LoadReport.printable(message));
    }

    static TableException of(Location location, SourceException cause, String furtherAdvice) {
        String advice = cause.asksForSetting() ? " " + location.settingsAdvice() : "";
        return new TableException(location.name() + ": " + cause.getMessage() + advice + furtherAdvice);
    }
}
