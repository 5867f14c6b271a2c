package com.acme;

import com.sun.net.httpserver.HttpServer;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.Scope;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

abstract class Servers {
    record Server(HttpServer http) implements AutoCloseable {
        URI address() {
            return URI.create("http://127.0.0.1:" + http.getAddress().getPort() + "/");
        }

        @Override
        public void close() throws IOException {
            http.stop(0);
            log("stop");
        }
    }

    @OncePer(Scope.RUN)
    static Server server() throws IOException {
        HttpServer http = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        http.createContext("/", exchange -> {
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        http.start();
        log("start");
        return new Server(http);
    }

    /** To a file for each JVM. */
    static void log(String event) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", System.getProperty("log")));
        Files.write(
                folder.resolve(ProcessHandle.current().pid() + ".txt"),
                List.of(event),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }
}
