package com.acme;

import dev.galilean.setup.OncePer;
import dev.galilean.setup.Scope;
import dev.galilean.setup.WithSetup;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class StuckCheck extends Servers {
    @OncePer(Scope.RUN)
    static AutoCloseable stuck() {
        return () -> {
            throw new IOException("it is stuck");
        };
    }

    @Test
    @WithSetup({"server", "stuck"})
    void passes() {}
}
