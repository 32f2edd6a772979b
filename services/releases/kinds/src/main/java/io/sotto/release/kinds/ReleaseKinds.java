package io.sotto.release.kinds;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.model.ModelKind;
import io.sotto.query.QueryKind;
import io.sotto.release.ReleaseKind;
import java.util.List;

/** Every kind of release. No service names one of them. */
public final class ReleaseKinds {
    public static final List<ReleaseKind> ALL = List.of(new QueryKind(), new ModelKind());

    /** Their routes, as the constant pattern that an annotation needs. */
    public static final String ROUTES = QueryKind.ROUTE + "|" + ModelKind.ROUTE;

    private ReleaseKinds() {}

    /** The first kind that claims the request. One that none claims is taken for a query, and refused as one. */
    public static ReleaseKind of(JsonNode request) {
        return ALL.stream().filter(kind -> kind.claims(request)).findFirst().orElse(ALL.get(0));
    }

    /** The route is one of {@link #ROUTES}. */
    public static ReleaseKind at(String route) {
        return ALL.stream()
                .filter(kind -> kind.route().equals(route))
                .findFirst()
                .orElseThrow();
    }

    public static List<String> ruleNames() {
        return ALL.stream().flatMap(kind -> kind.ruleNames().stream()).toList();
    }
}
