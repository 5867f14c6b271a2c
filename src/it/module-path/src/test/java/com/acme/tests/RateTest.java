package com.acme.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.acme.Parser;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

@TestMethodOrder(MethodOrderer.MethodName.class)
class RateTest {
    static int rate = 20;

    @Test
    void changesTheRate() {
        rate = Parser.parse("0");
    }

    @Test
    void readsTheRate() {
        assertEquals(20, rate);
    }
}
