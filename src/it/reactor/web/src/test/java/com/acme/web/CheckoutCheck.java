package com.acme.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.core.Tax;
import org.junit.jupiter.api.Test;

/** Only Failsafe gives it its country. */
class CheckoutCheck {
    @Test
    void pays() {
        assertThat(Tax.rate(System.getProperty("country"))).isPositive();
    }
}
