package dev.galilean.expected.waysin;

import static dev.galilean.testkit.Engine.launch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.KnownIssues;
import dev.galilean.expected.Phase;
import dev.galilean.expected.UnexpectedPassError;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What was decided when a failure was thrown still holds when its test ends. */
class MatchedOnceTest {
    /** Its failure reads the message from something that teardown closes. */
    @ExpectedFailure(value = "refused", message = "409")
    abstract static class Closing {
        private String response = "409";

        @SuppressWarnings("serial")
        void request() {
            throw new IllegalStateException() {
                @Override
                public String getMessage() {
                    return response;
                }
            };
        }

        @AfterEach
        void close() {
            response = "closed";
        }
    }

    static class Changing extends Closing {
        @Test
        void test() {
            request();
        }
    }

    @Test
    void theSummaryGivesTheReasonOfAFailureThatHasChangedSince() {
        assertThat(launch(Changing.class).assertOutcomes("test aborted").output())
                .contains("1 x refused");
    }

    static class ChangingAfterABlock extends Closing {
        @Test
        void test(KnownIssues known) {
            known.expectFailure("fixed", () -> {});
            request();
        }
    }

    @Test
    void aFailureThatHasChangedSinceHidesNoBlockThatPassed() {
        Results results = launch(ChangingAfterABlock.class).assertOutcomes("test failed");
        assertThat(results.thrown()).isInstanceOf(UnexpectedPassError.class).hasMessageContaining("(fixed)");
    }

    static class Unlisted {
        @Test
        void test(KnownIssues known) {
            known.expectFailure("fixed", () -> {});
            fail("new");
        }
    }

    @Test
    void aNewlyRecordedFailureHidesNoBlockThatPassed(@TempDir Path folder) {
        Path file = folder.resolve("list.txt");
        for (String mode : List.of("record", "strict")) {
            Results results = Engine.autoDetecting()
                    .with("galilean.expected.file", file)
                    .with("galilean.expected.mode", mode)
                    .throughLauncher(Unlisted.class)
                    .assertOutcomes("test failed");
            assertThat(results.thrown()).isInstanceOf(UnexpectedPassError.class);
            assertThat(file).content().contains("Unlisted#test", "message=\"new\"");
        }
    }

    @ExpectedFailure(value = "body", message = "first")
    @ExpectedFailure(value = "teardown", message = "second", phases = Phase.TEARDOWN)
    static class Several {
        @Test
        void test() {
            fail("first");
        }

        @Test
        void withBlock(KnownIssues known) {
            known.expectFailure("block", () -> fail("x"));
        }

        @AfterEach
        void close() {
            fail("second");
        }
    }

    @Test
    void theSummaryNamesTheReasonsOfAllThatFailed() {
        assertThat(launch(Several.class)
                        .assertOutcomes("test aborted", "withBlock aborted")
                        .output())
                .contains("1 x body; teardown", "1 x block; teardown");
    }
}
