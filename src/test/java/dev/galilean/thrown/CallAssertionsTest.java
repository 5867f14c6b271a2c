package dev.galilean.thrown;

import static dev.galilean.thrown.CallAssertions.assertThatCall;
import static dev.galilean.thrown.CallAssertions.assertThatVoidCall;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class CallAssertionsTest {
    private static final ZipFailure FAILURE = new ZipFailure("missing\nsecond line", new IOException("disk"));

    private static double failing() {
        throw FAILURE;
    }

    @Test
    void givesATypedAssertionOnTheException() {
        assertThatCall(CallAssertionsTest::failing)
                .throwsA(ZipFailure.class)
                .returns(3, ZipFailure::attempts)
                .isSameAs(FAILURE);
        assertThatCall(CallAssertionsTest::failing)
                .throwsCausedBy(IOException.class)
                .hasMessage("disk");
        assertThatCall(CallAssertionsTest::failing)
                .throwsCausedBy(RuntimeException.class)
                .isSameAs(FAILURE);
    }

    @Test
    void saysWhatTheCallReturned() {
        assertThatThrownBy(() -> assertThatCall(() -> 42.0).throwsA(ZipFailure.class))
                .hasMessage("Expected ZipFailure to be thrown, but the call returned: 42.0");
        assertThatThrownBy(() -> assertThatCall(() -> new String[] {"100%s"}).throwsA(ZipFailure.class))
                .hasMessageEndingWith("returned: [\"100%s\"]");
        assertThatThrownBy(() -> assertThatCall(() -> null).throwsCausedBy(ZipFailure.class))
                .hasMessage("Expected ZipFailure to be thrown or to be a cause, but the call returned: null");
        assertThatThrownBy(() -> assertThatVoidCall(() -> {}).throwsA(ZipFailure.class))
                .hasMessageEndingWith("returned normally");
    }

    @Test
    void keepsAnotherExceptionAsTheCause() {
        assertThatThrownBy(() -> assertThatCall(CallAssertionsTest::failing).throwsA(IOException.class))
                .hasMessage("Expected IOException to be thrown, but the call threw ZipFailure: missing")
                .cause()
                .isSameAs(FAILURE);
        assertThatThrownBy(() -> assertThatCall(CallAssertionsTest::failing).throwsNothing())
                .isInstanceOf(AssertionError.class)
                .cause()
                .isSameAs(FAILURE);
    }

    @Test
    void checksASequenceOfCallsEachRunOnce() {
        Deque<String> queue = new ArrayDeque<>(List.of("a", "b"));
        CallAssert<String> first = assertThatCall(queue::remove);
        first.throwsNothing().isEqualTo("a");
        first.throwsNothing().isEqualTo("a");
        assertThatVoidCall(() -> queue.add(null)).throwsA(NullPointerException.class);
        assertThatVoidCall(() -> queue.add("c")).throwsNothing().isNull();
        assertThat(queue).containsExactly("b", "c");
    }

    @Test
    void feelsLikeAssertJ() {
        Throwable described =
                catchThrowable(() -> assertThatCall(() -> 1).as("step %d", 2).throwsA(ZipFailure.class));
        assertThat(described).hasMessageStartingWith("[step 2] Expected ZipFailure");
        assertThat(described.getStackTrace()[0].getClassName()).isEqualTo(CallAssertionsTest.class.getName());
        assertThatThrownBy(() -> assertThatCall(CallAssertionsTest::failing)
                        .withFailMessage("mine")
                        .throwsNothing())
                .hasMessage("mine")
                .hasCause(FAILURE);
        assertThatThrownBy(() -> assertThatCall(CallAssertionsTest::failing)
                        .as("later")
                        .throwsA(ZipFailure.class)
                        .hasMessage("x"))
                .hasMessageContaining("[later]");
        assertThatThrownBy(() -> assertThatCall(() -> 1)
                        .withFailMessage("mine")
                        .throwsNothing()
                        .isEqualTo(2))
                .hasMessage("mine");
        assertThatThrownBy(() -> assertThatCall(() -> 1)
                        .withRepresentation(value -> "<one>")
                        .throwsNothing()
                        .isNull())
                .hasMessageContaining("<one>");
    }

    @Test
    void takesNoAbortAndNoFailedAssertionForTheException() {
        assertThatThrownBy(() -> assertThatVoidCall(() -> assumeTrue(false))).isInstanceOf(TestAbortedException.class);
        assertThatThrownBy(() -> assertThatVoidCall(() -> {
                    throw new OutOfMemoryError();
                }))
                .isInstanceOf(OutOfMemoryError.class);
        assertThatThrownBy(
                        () -> assertThatVoidCall(() -> fail("inner", FAILURE)).throwsCausedBy(Throwable.class))
                .hasMessageContaining("threw AssertionFailedError: inner");
        assertThatVoidCall(() -> fail("inner")).throwsA(AssertionError.class).hasMessage("inner");
    }
}
