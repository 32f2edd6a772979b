package io.sotto.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.gateway.GatewaySettings;
import io.sotto.gateway.access.Analyst;
import io.sotto.gateway.access.OidcSettings;
import io.sotto.messaging.format.Json;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;

/** How to sign in here, and as whom one has. */
@Path("/")
public final class SignInRoutes {
    private final GatewaySettings settings;
    private final OidcSettings oidc;

    SignInRoutes(GatewaySettings settings, OidcSettings oidc) {
        this.settings = settings;
        this.oidc = oidc;
    }

    /** Outside {@code /v1}, so that everything there needs a token. */
    @GET
    @Path(".well-known/sotto")
    public Response methods() {
        ObjectNode methods =
                Json.MAPPER.createObjectNode().put("tokens", settings.tokens().isPresent());
        oidc.issuer().ifPresent(issuer -> {
            ObjectNode provider = methods.putObject("oidc").put("issuer", issuer);
            oidc.audience().ifPresent(audience -> provider.put("audience", audience));
            oidc.clientId()
                    .ifPresent(client -> provider.put("client_id", client).put("scope", oidc.scope()));
        });
        return Responses.json(methods);
    }

    @GET
    @Path("v1/me")
    public Response caller(@Context RoutingContext request) {
        Analyst analyst = RequestGuard.analystOf(request);
        return Responses.json(Json.MAPPER
                .createObjectNode()
                .put("analyst", analyst.name())
                .put("role", analyst.administrator() ? "administrator" : "analyst"));
    }
}
