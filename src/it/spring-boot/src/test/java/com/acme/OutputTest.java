package com.acme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest
class OutputTest {
    @Autowired
    MockMvc web;

    @Test
    void failsWithItsRequest() throws Exception {
        LoggerFactory.getLogger("shop").warn("no price for tea");
        web.perform(get("/add?cents=7")).andExpect(content().string("8"));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void passesInSilence(CapturedOutput output) {
        LoggerFactory.getLogger("shop").warn("noise of a passing test");
        assertThat(output).contains("noise of a passing test");
    }
}
