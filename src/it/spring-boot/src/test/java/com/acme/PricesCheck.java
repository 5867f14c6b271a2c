package com.acme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest
class PricesCheck {
    @Autowired
    MockMvc web;

    @Autowired
    MockMvcTester tester;

    @Test
    void tea() throws Exception {
        web.perform(get("/prices/tea")).andExpect(status().isOk());
    }

    @Test
    void milk() throws Exception {
        web.perform(get("/prices/milk")).andExpect(content().string("100"));
    }

    @Test
    void honey() {
        assertThat(tester.get().uri("/prices/honey")).hasStatusOk();
    }
}
