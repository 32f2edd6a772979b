package io.sotto.query.binding;

import io.sotto.dataset.Dataset;
import io.sotto.query.expression.Columns;
import io.sotto.query.refusal.NearName;
import io.sotto.query.refusal.SqlRefusal;
import io.sotto.query.syntax.Node;
import io.sotto.query.syntax.Query;
import io.sotto.query.syntax.QueryReader;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The datasets that a query may name. */
public final class Catalogue {
    private final Map<String, Dataset> datasets = new LinkedHashMap<>();
    private final Set<String> declaredNames = new HashSet<>();

    public Catalogue(List<Dataset> declared) {
        for (Dataset dataset : declared) {
            datasets.put(folded(dataset.name()), dataset);
            declaredNames.add(folded(dataset.name()));
            dataset.columns().forEach(column -> declaredNames.add(folded(column.name())));
        }
    }

    public BoundQuery bind(String sql, int parties) {
        Query query = QueryReader.read(sql, declaredNames, Aggregates.names());
        Node.Name table = query.table();
        Dataset dataset = datasets.get(folded(table.name()));
        if (dataset == null) {
            throw SqlRefusal.invalid("There is no dataset " + SqlRefusal.quote(table.name()) + ". "
                            + NearName.advice(table.name(), datasets.keySet(), "datasets"))
                    .at(table.place());
        }
        return new QueryBinder(query, new Columns(dataset), parties).bind();
    }

    static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
