package com.acme;

import org.junit.jupiter.api.Test;

class CoreTest {
    @Test
    void broken() {
        throw new IllegalStateException("core");
    }
}
