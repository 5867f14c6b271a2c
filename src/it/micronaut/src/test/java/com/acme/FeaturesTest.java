package com.acme;

import dev.galilean.Galilean;
import io.micronaut.test.extensions.junit5.annotation.MicronautTest;
import jakarta.inject.Inject;

@MicronautTest
@Galilean
class FeaturesTest extends EveryFeature {
    @Inject
    Till till;

    @Override
    int add(int cents) {
        return till.add(cents);
    }
}
