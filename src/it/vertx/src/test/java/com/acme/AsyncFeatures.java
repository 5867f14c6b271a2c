package com.acme;

import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.fields.ReleaseFields;
import dev.galilean.setup.OnlyFor;
import dev.galilean.setup.WithSetup;
import io.vertx.core.Vertx;
import io.vertx.junit5.VertxTestContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@ReleaseFields
abstract class AsyncFeatures extends EveryFeature {
    private Vertx vertx;

    @BeforeEach
    void keep(Vertx given) {
        vertx = given;
    }

    @Override
    int add(int cents) {
        return vertx.executeBlocking(() -> new Till().add(cents)).await();
    }

    /** Most tests skip it, and must not wait for its context. */
    @BeforeEach
    @OnlyFor(tags = "deployed")
    void deploy(Vertx given, VertxTestContext context) {
        given.setTimer(1, timer -> context.completeNow());
    }

    void unawaited(VertxTestContext context) {
        vertx.setTimer(1, timer -> context.failNow("of the step"));
    }

    @Test
    @Tag("deployed")
    @ExpectedFailure
    void abortsOnAnAssertionInAHandler(VertxTestContext context) {
        vertx.setTimer(1, timer -> context.verify(() -> fail("known")));
    }

    @Test
    @ExpectedFailure
    void failsOnAnErrorInAHandler(VertxTestContext context) {
        vertx.setTimer(1, timer -> context.failNow(new NoClassDefFoundError("Gone")));
    }

    @Test
    @WithSetup("unawaited")
    @ExpectedFailure
    void failsAsTheStepIsRefused() {}
}
