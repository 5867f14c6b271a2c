package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.galilean.setup.FromSetup;
import dev.galilean.setup.WithSetup;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

abstract class Client extends Servers {
    private static final Set<Class<?>> TRIED = new HashSet<>();

    @Test
    @WithSetup("server")
    void passesOnItsRerun(@FromSetup Server server) throws IOException, InterruptedException {
        assertEquals(
                204, ((HttpURLConnection) server.address().toURL().openConnection(Proxy.NO_PROXY)).getResponseCode());
        log("call");
        awaitOtherFork();
        assertFalse(TRIED.add(getClass()));
    }

    @Test
    void needsNoServer() throws IOException {
        log("plain");
    }

    /** So that one fork cannot take all the classes. */
    private static void awaitOtherFork() throws IOException, InterruptedException {
        for (int i = 0; i < 600; i++) {
            try (Stream<Path> logs = Files.list(Path.of("target", "forks"))) {
                if (logs.count() == 2) {
                    return;
                }
            }
            Thread.sleep(100);
        }
    }
}
