package com.acme;

import dev.galilean.Galilean;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;

@QuarkusTest
@Galilean
class FeaturesTest extends EveryFeature {
    @Inject
    Till till;

    @Override
    int add(int cents) {
        return till.add(cents);
    }
}
