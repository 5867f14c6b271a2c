package com.acme;

import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;

/** It shares its context with RemindersTest. */
@SpringBootTest
class ClinicTest {
    @Test
    void starts() {}
}
