package com.acme;

import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.setup.SkipSetup;
import dev.galilean.thrown.ExpectedException;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In this order, and without auto-detection, no interceptor of the pack runs. */
@QuarkusTest
@Galilean
class BypassedTest {
    @Inject
    Till till;

    @BeforeEach
    void open() {}

    boolean isFree(int cents) {
        return cents == 0;
    }

    @Test
    @ExpectedException(IllegalArgumentException.class)
    void passesAsItThrows() {
        till.add(0);
    }

    @Test
    @ExpectedException(IllegalArgumentException.class)
    void failsAsNothingIsThrown() {
        till.add(5);
    }

    @Test
    @ExpectedFailure
    void failsAsAnUnexpectedPass() {}

    @ParameterizedTest
    @CsvSource("0")
    @ExpectedFailure(when = "isFree")
    void abortsForItsRow(int cents) {
        till.add(cents);
    }

    @Test
    @SkipSetup
    void failsWithTheRemedy() {}
}
