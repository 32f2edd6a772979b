package io.sotto.dataset;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.math.BigDecimal;
import java.util.Locale;

/** Writes a dataset with fixed key order and one spelling for each number, since the parties compare its digest. */
final class DatasetJson {
    private DatasetJson() {}

    static ObjectNode of(Dataset dataset) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("version", DatasetFile.VERSION).put("name", dataset.name());
        json.putObject("budget")
                .putRawValue("epsilon", plain(dataset.budget().epsilon()))
                .putRawValue("delta", plain(dataset.budget().delta()))
                .put("composition", dataset.composition().name().toLowerCase(Locale.ROOT));
        dataset.privacyUnit().ifPresent(unit -> {
            ObjectNode node =
                    json.putObject("privacy_unit").put("column", unit.column()).put("max_rows", unit.maxRows());
            unit.maxHolders().ifPresent(holders -> node.put("max_holders", holders));
        });
        dataset.maxRowsPerHolder().ifPresent(rows -> json.put("max_rows_per_holder", rows));
        dataset.missing().forEach(json.putArray("missing")::add);
        ObjectNode columns = json.putObject("columns");
        for (Column column : dataset.columns()) {
            ObjectNode node = columns.putObject(column.name());
            write(column.type(), node);
            if (!column.source().equals(column.name())) {
                node.put("source", column.source());
            }
        }
        return json;
    }

    private static void write(ColumnType type, ObjectNode node) {
        if (type instanceof ColumnType.Int integer) {
            node.put("type", "integer").put("min", integer.min()).put("max", integer.max());
        } else if (type instanceof ColumnType.Decimal decimal) {
            node.put("type", "decimal")
                    .putRawValue("min", plain(BigDecimal.valueOf(decimal.minUnits(), decimal.scale())))
                    .putRawValue("max", plain(BigDecimal.valueOf(decimal.maxUnits(), decimal.scale())))
                    .put("scale", decimal.scale());
        } else if (type instanceof ColumnType.Category category) {
            category.values().forEach(node.put("type", "category").putArray("values")::add);
        } else if (type instanceof ColumnType.Date date) {
            node.put("type", "date")
                    .put("min", date.min().toString())
                    .put("max", date.max().toString());
        } else if (type instanceof ColumnType.Written written) {
            node.put("type", type instanceof ColumnType.Id ? "id" : "text");
            // Leaving out the default keeps the digest of a file that does not state it.
            if (written.maxLength() != ColumnType.MAX_TEXT_LENGTH) {
                node.put("max_length", written.maxLength());
            }
        } else {
            node.put("type", "boolean");
        }
    }

    private static RawValue plain(BigDecimal number) {
        return new RawValue(number.stripTrailingZeros().toPlainString());
    }
}
