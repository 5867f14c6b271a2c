package com.acme;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@QuarkusTest
@Galilean
class FeaturesTest extends EveryFeature {
    @Inject
    Till till;

    @Test
    @ExpectedFailure(message = "other")
    void failsWithValues() {
        int limit = 9;
        assertTrue(till.add(7) > limit);
    }

    @Override
    int add(int cents) {
        return till.add(cents);
    }
}
