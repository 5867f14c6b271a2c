package com.acme.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TaxTest {
    @Test
    void isPositive() {
        assertThat(Tax.rate("NO")).isPositive();
    }
}
