package io.sotto.query.expression;

import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Dataset;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The declared columns of a dataset, as the inputs of a row's expressions. */
public final class Columns {

    private final Dataset dataset;
    private final int person;
    private final List<Expr> inputs = new ArrayList<>();
    private final Map<Integer, Domain> categories = new HashMap<>();

    public Columns(Dataset dataset) {
        this.dataset = dataset;
        this.person = dataset.personColumn();
        for (Column column : dataset.columns()) {
            if (column.type() instanceof ColumnType.Category category) {
                categories.put(inputs.size(), new Domain.Listed(category.values()));
            }
            inputs.add(Input.of(inputs.size(), typeOf(column.type()).withNullable(!isPerson(inputs.size()))));
        }
    }

    public Dataset dataset() {
        return dataset;
    }

    public Expr get(int index) {
        return inputs.get(index);
    }

    /** Whether this is the column of the privacy unit, which every loaded row has. */
    public boolean isPerson(int index) {
        return index == person;
    }

    /** The declared values, if the expression is a category column and nothing more. */
    public Optional<Domain> category(Expr value) {
        return value.op() instanceof Input input
                ? Optional.ofNullable(categories.get(input.index()))
                : Optional.empty();
    }

    private static Type typeOf(ColumnType declared) {
        if (declared instanceof ColumnType.Int whole) {
            return Type.whole(Kind.INTEGER, whole.min(), whole.max());
        } else if (declared instanceof ColumnType.Decimal decimal) {
            int scale = decimal.scale();
            return new Type(
                    Kind.DECIMAL,
                    scale,
                    BigDecimal.valueOf(decimal.minUnits(), scale),
                    BigDecimal.valueOf(decimal.maxUnits(), scale),
                    true);
        } else if (declared instanceof ColumnType.Date date) {
            return Type.whole(Kind.DATE, date.min().toEpochDay(), date.max().toEpochDay());
        } else if (declared instanceof ColumnType.Category category) {
            return Type.text(
                    category.values().stream().mapToInt(Values::length).max().orElse(0));
        }
        return declared instanceof ColumnType.Written written ? Type.text(written.maxLength()) : Type.bool();
    }
}
