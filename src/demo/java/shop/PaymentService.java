package shop;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;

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

    public URI uri() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/charges");
    }

    public void charge(int cents) throws IOException {
        URI charges = URI.create(uri() + "?cents=" + cents);
        HttpURLConnection call = (HttpURLConnection) charges.toURL().openConnection(Proxy.NO_PROXY);
        try {
            if (call.getResponseCode() >= 400) {
                throw new PaymentRefused(
                        call.getResponseCode(),
                        new String(call.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
            }
        } finally {
            call.disconnect();
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
