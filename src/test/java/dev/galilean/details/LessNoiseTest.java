package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.testkit.Engine;
import org.junit.jupiter.api.Test;

class LessNoiseTest {
    public static class Refused extends RuntimeException {
        private static final long serialVersionUID = 1;

        public int getLevel() {
            return 0;
        }

        public boolean isFatal() {
            return false;
        }

        public int getAttempts() {
            return 2;
        }
    }

    static class Failing {
        @Test
        void refused() {
            throw new Refused();
        }

        @Test
        @ExpectedFailure
        void compares() {
            assertEquals("word ".repeat(60) + "tea", "word ".repeat(60) + "milk");
        }
    }

    @Test
    void aGettersDefaultValueIsLeftOut() {
        assertThat(Engine.autoDetecting().throughLauncher(Failing.class).details("refused"))
                .containsExactly("attempts : 2");
    }

    @Test
    void theSummaryShowsWhereTwoLongValuesDiffer() {
        assertThat(Engine.autoDetecting().throughLauncher(Failing.class).output())
                .containsPattern("1 x .*expected: .*word tea.* but was: .*word milk");
    }
}
