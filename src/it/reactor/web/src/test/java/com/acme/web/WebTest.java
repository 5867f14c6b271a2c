package com.acme.web;

import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class WebTest {
    @Test
    void starts() {}

    @Test
    void startsAgain() {}
}
