package shop;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientResponseException;

/** A payment provider on loopback that refuses every charge, and the client for it. */
public final class PaymentService implements AutoCloseable {
    private final HttpServer server;

    public PaymentService() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/charges", exchange -> {
            try (exchange) {
                byte[] body = "{\"error\": \"currency is missing\", \"token\": \"tok_4242\"}"
                        .getBytes(StandardCharsets.UTF_8);
                exchange.getResponseHeaders().add("Content-Type", "application/json");
                exchange.sendResponseHeaders(400, body.length);
                exchange.getResponseBody().write(body);
            }
        });
        server.start();
    }

    public void charge(int cents) {
        RestClient.create("http://127.0.0.1:" + server.getAddress().getPort())
                .post()
                .uri("/charges?cents=" + cents)
                .retrieve()
                .onStatus(status -> status.isError(), (request, response) -> {
                    throw new RestClientResponseException(
                            "charge failed",
                            response.getStatusCode(),
                            response.getStatusText(),
                            response.getHeaders(),
                            response.getBody().readAllBytes(),
                            StandardCharsets.UTF_8);
                })
                .toBodilessEntity();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
