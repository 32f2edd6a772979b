package io.sotto.cli.analyst;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.message.Problem;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.function.Consumer;

/** The gateway's HTTP API. A problem document becomes a {@link CommandFailure}. */
public final class GatewayClient {
    private final String url;
    private final String token;
    private final String whenDown;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    /** {@code whenDown} is the advice to give if nothing listens there. */
    public GatewayClient(String url, String token, String whenDown) {
        this.url = url.replaceFirst("/+$", "");
        this.token = token;
        this.whenDown = whenDown;
    }

    /** Posts a request, and follows its run to the end. */
    public JsonNode run(String route, JsonNode request, Consumer<JsonNode> whileRunning) throws InterruptedException {
        HttpRequest.Builder post = to(route)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(request.toString()));
        JsonNode status = send(post, true);
        while (status.path("status").asText().equals("running")) {
            whileRunning.accept(status);
            Thread.sleep(500);
            status = send(to(route + "/" + segment(status.path("id").asText())), true);
        }
        return status;
    }

    /** Asks the gateway to stop a run. */
    public JsonNode cancel(String route, String id) throws InterruptedException {
        return send(
                to(route + "/" + segment(id)).timeout(Duration.ofSeconds(15)).DELETE(), false);
    }

    public JsonNode budget(String dataset) throws InterruptedException {
        return send(to("/v1/datasets/" + segment(dataset) + "/budget"), false);
    }

    private HttpRequest.Builder to(String route) {
        return HttpRequest.newBuilder(URI.create(url + route))
                .header("Authorization", "Bearer " + token)
                .timeout(Duration.ofMinutes(2));
    }

    private JsonNode send(HttpRequest.Builder builder, boolean spends) throws InterruptedException {
        HttpRequest request = builder.build();
        try {
            HttpResponse<byte[]> response = http.send(request, HttpResponse.BodyHandlers.ofByteArray());
            JsonNode body = Json.MAPPER.readTree(response.body());
            if (response.statusCode() < 300 && body.isObject()) {
                return body;
            }
            throw body.has("detail") ? new CommandFailure(body) : notAGateway();
        } catch (JsonProcessingException notJson) {
            throw notAGateway();
        } catch (IOException broken) {
            boolean unreached = broken instanceof ConnectException || broken instanceof HttpConnectTimeoutException;
            boolean mayBeCharged = spends && !(unreached && request.method().equals("POST"));
            Problem problem = Problem.of(503, "The gateway at " + url + " did not answer. " + whenDown)
                    .withCharge(mayBeCharged);
            throw new CommandFailure(Json.MAPPER.valueToTree(
                    mayBeCharged
                            ? problem.followedBy("The run may have started: 'sotto budget' shows its id.")
                            : problem));
        }
    }

    private CommandFailure notAGateway() {
        return CommandFailure.failed(url + " did not answer as a Sotto gateway does. Check the address.");
    }

    private static String segment(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
