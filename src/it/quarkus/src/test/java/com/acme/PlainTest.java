package com.acme;

import dev.galilean.expected.ExpectedFailure;
import org.junit.jupiter.api.Test;

/** Runs on the first copy, and shares the summary. */
class PlainTest {
    @Test
    @ExpectedFailure
    void aborts() {
        new Till().add(0);
    }
}
