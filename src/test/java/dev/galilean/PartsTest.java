package dev.galilean;

import static dev.galilean.testkit.Engine.run;
import static dev.galilean.thrown.CallAssertions.assertThatVoidCall;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.KnownIssues;
import dev.galilean.expected.Phase;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Parts;
import dev.galilean.setup.OnlyFor;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.Results;
import dev.galilean.thrown.ExpectedException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.assertj.core.api.AutoCloseableSoftAssertions;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.api.junit.jupiter.InjectSoftAssertions;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.MultipleFailuresError;
import org.opentest4j.TestAbortedException;
import org.springframework.test.util.ExceptionCollector;

/** A failure is all of its parts, for every feature that accepts or covers one. */
class PartsTest {
    private static Throwable next;

    private static Throwable suppressing(Throwable thrown, Throwable suppressed) {
        thrown.addSuppressed(suppressed);
        return thrown;
    }

    private static Throwable bySpring(Throwable... failures) {
        ExceptionCollector all = new ExceptionCollector();
        Stream.of(failures)
                .forEach(failure -> all.execute(() -> {
                    throw failure;
                }));
        return catchThrowable(all::assertEmpty);
    }

    /** Each puts an error into something that a plain mark would otherwise cover. */
    static Stream<Function<Error, Throwable>> shapes() {
        return Stream.of(
                error -> suppressing(new IOException(), error),
                error -> suppressing(new IOException(), suppressing(new IOException(), error)),
                error -> suppressing(new IOException(), new ExecutionException(error)),
                error -> suppressing(new MultipleFailuresError("", List.of(new IOException())), error),
                ExecutionException::new,
                CompletionException::new,
                UndeclaredThrowableException::new,
                error -> new CompletionException(new InvocationTargetException(error)),
                error -> new ExecutionException(suppressing(new IOException(), error)),
                error -> new ExecutionException(new MultipleFailuresError("", List.of(new IOException(), error))),
                error -> new MultipleFailuresError("", List.of(new IOException(), new CompletionException(error))),
                error -> bySpring(new IOException(), error),
                error -> new AssertionError(error));
    }

    @Galilean
    static class Judged {
        @Test
        @ExpectedFailure
        void marked() throws Throwable {
            throw next;
        }

        @Test
        void block(KnownIssues known) {
            known.expectFailure("known", () -> {
                throw next;
            });
        }

        @TestFactory
        @ExpectedFailure
        DynamicTest dynamic() {
            return dynamicTest("x", () -> {
                throw next;
            });
        }
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void aMarkOrABlockMustCoverEveryPart(Function<Error, Throwable> shape) {
        next = shape.apply(new NoClassDefFoundError("Gone"));
        assertThat(run(Judged.class)
                        .assertOutcomes("marked failed", "block failed", "dynamic[1] failed")
                        .notes("marked"))
                .contains("failures: NoClassDefFoundError: Gone)");
        next = shape.apply(new AssertionError("known"));
        run(Judged.class).assertOutcomes("marked aborted", "block aborted", "dynamic[1] aborted");
    }

    static class Expecting {
        @Test
        @ExpectedException(Exception.class)
        void exception() throws Throwable {
            throw next;
        }

        @Test
        @ExpectedException(AssertionError.class)
        void assertion() throws Throwable {
            throw next;
        }

        @Test
        @ExpectedException(ArithmeticException.class)
        @ExpectedFailure
        void mismatchUnderAMark() throws Throwable {
            throw next;
        }

        @Test
        @ExpectedFailure
        void callUnderAMark() {
            Class<? extends Throwable> type = next instanceof AssertionError ? AssertionError.class : next.getClass();
            assertThatVoidCall(() -> {
                        throw next;
                    })
                    .throwsA(type);
        }
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void nothingWithAFurtherPartIsTheExpectedException(Function<Error, Throwable> shape) {
        next = shape.apply(new NoClassDefFoundError("Gone"));
        run(Expecting.class)
                .assertOutcomes(
                        "exception failed", "assertion failed", "mismatchUnderAMark failed", "callUnderAMark failed");
    }

    @Galilean
    static class Named {
        @Test
        @ExpectedFailure(exceptions = ExecutionException.class)
        void abortsByItsCarrier() throws Exception {
            throw new ExecutionException(new NoClassDefFoundError());
        }

        @Test
        @ExpectedFailure(exceptions = Exception.class)
        void failsByItsCarriersSupertype() throws Exception {
            throw new ExecutionException(new AssertionError());
        }

        @Test
        @ExpectedFailure(exceptions = ExecutionException.class, message = "other")
        void failsAsTheCarrierDiffers() throws Exception {
            throw new ExecutionException(new AssertionError("this"));
        }

        @Test
        @ExpectedFailure(exceptions = ExecutionException.class)
        void failsOnWhatTheCarrierSuppresses() throws Throwable {
            throw suppressing(new ExecutionException(new IOException()), new AssertionError());
        }

        @Test
        @ExpectedFailure(exceptions = {ExecutionException.class, Throwable.class})
        void failsOutOfMemory() throws Exception {
            throw new ExecutionException(new IOException(new OutOfMemoryError()));
        }

        @Test
        @ExpectedFailure(exceptions = IOException.class)
        void abortsBesideADiagnostic() throws Throwable {
            throw suppressing(new IOException(), new Exception("#block terminated"));
        }

        @Test
        @ExpectedFailure(exceptions = IOException.class)
        void abortsWithAnErrorAsAnOrdinaryCause() throws Exception {
            throw new IOException(new AssertionError());
        }

        @Test
        @ExpectedFailure(exceptions = IOException.class)
        void failsOnSoftAssertionsThatClose() throws IOException {
            try (AutoCloseableSoftAssertions softly = new AutoCloseableSoftAssertions()) {
                softly.assertThat(1).isEqualTo(2);
                throw new IOException();
            }
        }

        @Test
        @ExpectedFailure(message = "Status")
        void failsOnSpringsSecondExpectation() throws Throwable {
            throw bySpring(new AssertionError("Status"), new AssertionError("Content"));
        }

        @Test
        @ExpectedFailure(message = "Status")
        @ExpectedFailure(message = "Content")
        void abortsWithAMarkForEach() throws Throwable {
            throw bySpring(new AssertionError("Status"), new AssertionError("Content"));
        }

        @Test
        @ExpectedException(value = CompletionException.class, cause = AssertionError.class)
        void passesAsTheCauseIsNamed() {
            throw new CompletionException(new AssertionError());
        }

        @Test
        @ExpectedException(value = CompletionException.class, cause = Error.class)
        void failsAsAnAssertionIsNotAskedFor() {
            throw new CompletionException(new AssertionError());
        }

        @Test
        @ExpectedException(value = CompletionException.class, cause = RuntimeException.class)
        void failsOnACarriedAbort() {
            throw new CompletionException(new TestAbortedException());
        }

        @Test
        @ExpectedException(value = CompletionException.class, cause = TestAbortedException.class)
        void passesAsTheAbortIsNamed() {
            throw new CompletionException(new TestAbortedException());
        }

        @Test
        @ExpectedException(MultipleFailuresError.class)
        void passesAsSeveralAreAskedFor() {
            assertAll(() -> fail("a"), () -> fail("b"));
        }

        @Test
        @ExpectedException(AssertionError.class)
        void passesWithOneInAGroup() {
            assertAll(() -> fail("a"));
        }

        @Test
        @ExpectedException(AssertionError.class)
        void passesWithAWrappedAssertion() {
            throw new AssertionError(new AssertionFailedError("a"));
        }

        @Test
        @ExpectedException(AssertionError.class)
        void failsWithTwoInAGroup() {
            assertAll(() -> fail("a"), () -> fail("b"));
        }

        @Test
        void passesAsACallNamesTheCause() {
            assertThatVoidCall(() -> CompletableFuture.runAsync(() -> fail("a")).join())
                    .throwsCausedBy(AssertionError.class);
        }

        @Test
        void failsAsACallCarriesAnAssertion() {
            assertThatVoidCall(() -> CompletableFuture.runAsync(() -> fail("a")).join())
                    .throwsA(CompletionException.class);
        }
    }

    @Test
    void whatIsNamedIsAskedFor() {
        run(Named.class).assertAsNamed(20);
    }

    @Galilean
    @ExtendWith(SoftAssertionsExtension.class)
    static class SoftInSetup {
        @InjectSoftAssertions
        SoftAssertions softly;

        @BeforeEach
        @OnlyFor(tests = "inBeforeEach")
        void open() throws IOException {
            softly.assertThat("soft").isEmpty();
            throw new IOException("known");
        }

        void step() throws IOException {
            open();
        }

        @Test
        @ExpectedFailure(phases = Phase.SETUP, exceptions = IOException.class)
        void inBeforeEach() {}

        @Test
        @WithSetup("step")
        @ExpectedFailure(phases = Phase.SETUP)
        void inAStep() {}
    }

    @Test
    void softFailuresOfASetupThatThenThrowsAreJudged() {
        assertThat(run(SoftInSetup.class)
                        .assertOutcomes("inBeforeEach failed", "inAStep aborted")
                        .thrown("inBeforeEach"))
                .hasMessageContaining("soft");
    }

    static class Recursing {
        @Test
        @ExpectedFailure(messagePattern = "(.|\\n)*end")
        void marked() {
            fail("x".repeat(500_000) + "end");
        }

        @Test
        @ExpectedException(value = IOException.class, messagePattern = "(.|\\n)*end")
        void expecting() throws IOException {
            throw new IOException("x".repeat(500_000) + "end");
        }
    }

    @Test
    void aPatternThatOverflowsTheStackIsNamedAndTheFailureIsKept() {
        Results results = run(Recursing.class).assertOutcomes("marked failed", "expecting failed");
        assertThat(results.notes("marked")).contains("messagePattern", "500003 characters", "Use (?s).*");
        assertThat(results.thrown("expecting"))
                .hasMessageContaining("overflows the stack")
                .hasCauseInstanceOf(IOException.class);
    }

    @Test
    void ofAChainOfCarriersAThousandAreLookedAt() {
        Throwable thrown = new AssertionError("innermost");
        for (int i = 0; i < 1000; i++) {
            thrown = new Carrier(thrown);
        }
        assertThat(Parts.of(thrown)).hasSize(2);
        assertThat(Parts.of(new Carrier(thrown))).hasSize(1);
    }

    @SuppressWarnings("serial")
    private static final class Carrier extends CompletionException {
        Carrier(Throwable cause) {
            super("carried", cause);
        }
    }

    @Test
    void whatAGroupSuppressesIsNoMemberOfIt() {
        Throwable first = new IOException();
        Throwable group = suppressing(
                new MultipleFailuresError("", List.of(new MultipleFailuresError("", List.of(first)))),
                new LinkageError());
        assertThat(Parts.of(group))
                .filteredOn(Part::isInAGroup)
                .extracting(Part::thrown)
                .containsExactly(first);
    }

    @Test
    void anAssertionWithWordsOfItsOwnCarriesNothingAndOnlySpringsOwnTypeIsAGroup() {
        assertThat(Parts.of(new AssertionError("the call failed", new LinkageError())))
                .hasSize(1);
        Throwable lookAlike = suppressing(new IOException("Multiple Exceptions (1)"), new IllegalStateException());
        assertThat(Parts.of(lookAlike)).extracting(Part::thrown).containsExactly(lookAlike);
        Throwable[] members = {new IOException(), new IllegalStateException()};
        assertThat(Parts.of(bySpring(members))).extracting(Part::thrown).containsExactly(members);
    }
}
