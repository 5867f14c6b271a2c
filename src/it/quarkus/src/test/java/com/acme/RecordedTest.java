package com.acme;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RecordedTest {
    @Inject
    Till till;

    @Test
    void abortsAsItIsRecorded() {
        till.add(0);
    }
}
