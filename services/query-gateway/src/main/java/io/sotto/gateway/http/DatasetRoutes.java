package io.sotto.gateway.http;

import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.gateway.request.Document;
import io.sotto.gateway.run.Accountant;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Refusal;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;

/** The dataset files, and their budgets. */
@Path("/v1/datasets")
public final class DatasetRoutes {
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
        return Responses.of(Document.ok(accountant.budget(named(name).name(), Doorkeeper.analystOf(request))));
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
