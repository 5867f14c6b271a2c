package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

abstract class Contract {
    @Test
    void first() {
        throw new NoSuchMethodError();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void second(int n) {
        assertEquals(1, 1 / n);
    }
}

class ATest extends Contract {}

class BTest extends Contract {}

class CTest extends Contract {}

class DTest extends Contract {}
