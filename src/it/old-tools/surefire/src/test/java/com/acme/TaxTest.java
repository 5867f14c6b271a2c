package com.acme;

import org.junit.jupiter.api.Test;

class TaxTest {
    @Test
    void rounds() {
        throw new IllegalStateException("no rate");
    }
}
