package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.details.Details;
import dev.galilean.details.FailureDetails;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.KnownIssues;
import dev.galilean.fields.ResetFields;
import dev.galilean.setup.FromSetup;
import dev.galilean.setup.FromTest;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.OnlyFor;
import dev.galilean.setup.Scope;
import dev.galilean.setup.SkipSetup;
import dev.galilean.setup.WithSetup;
import dev.galilean.thrown.ExpectedException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test's name starts with the result that it should have. Those that fail have marks, so none is recorded. */
@ResetFields(statics = true)
abstract class EveryFeature {

    static int counter;

    boolean filled;
    boolean opened;
    boolean offline;
    String step;

    /** Goes through the framework, and throws an IllegalArgumentException for 0. */
    abstract int add(int cents);

    @BeforeEach
    @OnlyFor(tags = "full")
    void fill() {
        filled = true;
    }

    @BeforeEach
    void open() {
        opened = true;
    }

    void givenStep(@FromTest WithSetup own) {
        step = own.value()[0];
    }

    @OncePer(Scope.RUN)
    static Integer givenPort() {
        return 8080;
    }

    boolean isOffline() {
        return offline;
    }

    boolean isFree(int cents) {
        return cents == 0;
    }

    @OnFailure
    void hook(Details details) {
        details.add("hook", "ran");
    }

    @Test
    @ExpectedException(IllegalArgumentException.class)
    void passesAsItThrows() {
        add(0);
    }

    @Test
    @ExpectedException(IllegalArgumentException.class)
    @ExpectedFailure(exceptions = Error.class, message = "other")
    void failsAsNothingIsThrown() {
        add(5);
    }

    @Test
    @ExpectedFailure("known")
    void abortsAsKnown() {
        add(0);
    }

    @Test
    @ExpectedFailure
    void failsAsAnUnexpectedPass() {}

    @Test
    @ExpectedFailure(when = "isOffline")
    @ExpectedFailure(message = "other")
    void failsAsItWasOnlineBeforeTheBody() {
        offline = true;
        fail("real");
    }

    @ParameterizedTest
    @CsvSource("0")
    @ExpectedFailure(when = "isFree")
    void abortsForItsRow(int cents) {
        add(cents);
    }

    @Test
    @ExpectedFailure
    void failsOnACarriedError() {
        CompletableFuture.runAsync(() -> {
                    throw new NoClassDefFoundError("Gone");
                })
                .join();
    }

    @Test
    void abortsInABlock(KnownIssues known) {
        known.expectFailure("block", () -> add(0));
    }

    @TestFactory
    @ExpectedFailure
    DynamicTest abortsDynamically() {
        return dynamicTest("x", () -> add(0));
    }

    @Test
    @FailureDetails("the context")
    @ExpectedFailure(exceptions = AssertionError.class)
    void failsWithDetails() {
        add(0);
    }

    @Test
    @Tag("full")
    @WithSetup({"givenStep", "givenPort"})
    void passesWithSetup(@FromSetup Integer port) {
        assertEquals(8080, port);
        assertTrue(filled && opened);
        assertEquals("givenStep", step);
    }

    @Test
    @SkipSetup("open")
    void passesWithoutSetup() {
        assertFalse(filled || opened);
    }

    @RepeatedTest(2)
    void passesWithFreshFields() {
        assertEquals(1, ++counter);
    }
}
