package com.acme.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** It runs only if it is named. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class RateCase {
    static int rate = 20;

    @Test
    void changes() {
        rate = 0;
    }

    @Test
    void reads() {
        assertThat(rate).isEqualTo(20);
    }
}
