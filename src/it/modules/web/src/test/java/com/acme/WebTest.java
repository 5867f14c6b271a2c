package com.acme;

import org.junit.jupiter.api.Test;

class WebTest {
    @Test
    void broken() {
        throw new IllegalStateException("web");
    }
}
