package com.acme;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class OptionsTest {
    @Test
    void fails() {
        System.out.println("options: " + ManagementFactory.getRuntimeMXBean().getInputArguments());
        int limit = 300;
        assertTrue(limit < 0);
    }
}
