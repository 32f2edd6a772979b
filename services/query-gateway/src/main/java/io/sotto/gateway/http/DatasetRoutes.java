package io.sotto.gateway.http;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.gateway.request.Document;
import io.sotto.gateway.run.Accountant;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The dataset files, and their budgets. */
@Path("/v1/datasets")
public final class DatasetRoutes {
    private static final Pattern COST = Pattern.compile("[0-9]{1,9}(\\.[0-9]{1,120})?([eE][-+]?[0-9]{1,2})?");
    private static final BigDecimal LARGEST_COST = BigDecimal.valueOf(10_000);
    private static final BigDecimal LARGEST_DELTA = BigDecimal.ONE;

    private final DatasetCatalog catalog;
    private final Accountant accountant;

    DatasetRoutes(DatasetCatalog catalog, Accountant accountant) {
        this.catalog = catalog;
        this.accountant = accountant;
    }

    @GET
    public Response list() {
        return json(catalog.all().stream()
                .map(DatasetFile::canonicalJson)
                .collect(Collectors.joining(",", "{\"datasets\":[", "]}")));
    }

    @GET
    @Path("{name}")
    public Response show(@PathParam("name") String name) {
        return json(DatasetFile.canonicalJson(named(name)));
    }

    @GET
    @Path("{name}/budget")
    public Response budget(@Context RoutingContext request, @PathParam("name") String name) {
        return Responses.of(Document.ok(accountant.budget(DatasetId.of(named(name)), RequestGuard.analystOf(request))));
    }

    /** Takes the cost of a dry run, since under zCDP only the accountant can say what that counts for. */
    @GET
    @Path("{name}/quote")
    public Response quote(@Context RoutingContext request, @PathParam("name") String name) {
        Dataset dataset = named(name);
        RunRequest priced = new RunRequest(
                AttemptId.random(),
                RequestGuard.analystOf(request).id(),
                new RunId(""),
                "",
                DatasetId.of(dataset),
                catalog.digestOf(dataset),
                cost(request, "epsilon").orElseThrow(() -> new Refusal(400, "The parameter 'epsilon' is missing.")),
                cost(request, "delta").orElse(PrivacyCost.SAMPLER_DELTA),
                cost(request, "rho").orElse(null),
                0,
                0);
        return Responses.of(Document.ok(accountant.quote(priced)));
    }

    private static Optional<BigDecimal> cost(RoutingContext request, String parameter) {
        return request.queryParam(parameter).stream().findFirst().map(text -> {
            if (!COST.matcher(text).matches()) {
                throw new Refusal(400, "The parameter '" + parameter + "' must be a number such as 0.5 or 1e-7.");
            }
            BigDecimal cost = new BigDecimal(text);
            if (cost.compareTo(parameter.equals("delta") ? LARGEST_DELTA : LARGEST_COST) > 0) {
                throw new Refusal(400, "The parameter '" + parameter + "' is above what any request can cost.");
            }
            return cost;
        });
    }

    private Dataset named(String name) {
        return catalog.find(name)
                .orElseThrow(() -> new Refusal(
                        404,
                        catalog.all().stream()
                                .map(Dataset::name)
                                .collect(Collectors.joining(
                                        ", ", "There is no dataset '" + name + "'. The datasets are ", "."))));
    }

    private static Response json(String text) {
        return Responses.of(Document.ok(text.getBytes(StandardCharsets.UTF_8)));
    }
}
