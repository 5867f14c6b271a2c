package dev.galilean.thrown;

import static dev.galilean.thrown.CallAssertions.assertThatCall;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.testkit.Fork;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The oldest AssertJ that the manual names. */
@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class OldAssertJTest {
    @ExtendWith(SoftAssertionsExtension.class)
    static class Using {
        @Test
        @ExpectedFailure
        void soft(SoftAssertions softly) {
            softly.assertThat(1).isEqualTo(2);
        }

        @Test
        void calls() {
            assertThatCall(() -> Integer.parseInt("x"))
                    .throwsA(NumberFormatException.class)
                    .hasMessageContaining("x");
            assertThatCall(() -> 1).throwsNothing().isEqualTo(1);
        }

        @Test
        @ExpectedFailure(exceptions = AssertionError.class)
        void wrongCall() {
            assertThatCall(() -> Integer.parseInt("x")).throwsNothing();
        }
    }

    @Test
    void softAssertionsAndCallAssertionsWork() {
        String jar = Fork.otherJar("assertj-core-3.19.0").toString();
        assertThat(new Fork()
                        .lean()
                        .classPath(entries -> entries.map(entry -> entry.contains("assertj-core") ? jar : entry))
                        .suite(Using.class)
                        .outcomes())
                .containsExactly("calls passed", "soft aborted", "wrongCall aborted");
    }
}
