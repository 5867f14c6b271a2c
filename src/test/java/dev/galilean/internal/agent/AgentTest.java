package dev.galilean.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The agent in a JVM of its own, beside other agents and under suites that were written elsewhere. */
@Tag(Fork.TAG)
class AgentTest {
    @TempDir
    Path folder;

    private static Fork telling() {
        return new Fork().lean().with(ForkedSuite.WITHOUT_TAG, "none");
    }

    static final class Till {
        void ring(int cents) {
            assertTrue(cents > 0);
        }
    }

    static class Mixed {
        @Test
        void passes() {
            for (int cents : new int[] {1, 2}) {
                assertTrue(cents > 0 && cents < 3);
            }
        }

        @Test
        void verifies() {
            Till mocked = mock(Till.class);
            int price = 7;
            mocked.ring(0);
            verify(mocked).ring(price);
        }

        @Test
        void failsInAClassThatIsMocked() {
            mock(Till.class).ring(0);
            new Till().ring(-3);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theOptionAloneShowsValuesBesideMockitosAgent(boolean onOtherJdk) {
        Fork.Ended ended =
                (onOtherJdk ? telling().onOtherJdk() : telling()).withAgent().suite(Mixed.class);

        assertThat(List.of(ended.count("passed"), ended.count("failed"))).containsExactly(1L, 2L);
        assertThat(ended.output()).containsPattern("price += 7").containsPattern("cents += -3");
    }

    @Test
    void theSettingTurnsTheAgentOffAndCannotStandInForIt() {
        assertThat(telling()
                        .withAgent()
                        .autoDetecting()
                        .with("galilean.details.values", false)
                        .suite(Mixed.class)
                        .output())
                .contains("Failure details")
                .doesNotContain("price = 7");
        assertThat(telling()
                        .with("galilean.details.values", true)
                        .suite(Mixed.class)
                        .output())
                .contains("galilean.details.values", "-javaagent");
    }

    private byte[] coverage(UnaryOperator<Fork> before, UnaryOperator<Fork> after) throws IOException {
        Path file = folder.resolve("coverage.exec");
        String jacoco = "-javaagent:" + Fork.otherJar("org.jacoco.agent-0.8.16-runtime")
                + "=append=false,sessionid=s,includes=*AgentTest*,destfile=" + file;
        assertThat(after.apply(before.apply(telling()).option(jacoco))
                        .suite(Mixed.class)
                        .count("failed"))
                .isEqualTo(2);
        byte[] all = Files.readAllBytes(file);
        // The file starts with 25 bytes that end with two timestamps. Each class's id and probes follow.
        return Arrays.copyOfRange(all, 25, all.length);
    }

    @Test
    @Tag(Fork.ONCE)
    void coverageIsTheSameWhicheverAgentComesFirst() throws IOException {
        byte[] without = coverage(fork -> fork, fork -> fork);

        assertThat(without).asString(StandardCharsets.ISO_8859_1).contains("AgentTest$Mixed");
        assertThat(coverage(Fork::withAgent, fork -> fork)).isEqualTo(without);
        assertThat(coverage(fork -> fork, Fork::withAgent)).isEqualTo(without);
    }

    static class Grouped {
        @Test
        void test() {
            int first = 1;
            int second = Integer.getInteger("second", 2);
            assertAll(
                    () -> assertEquals(1, first),
                    // Each part has a line of its own.
                    () -> assertEquals(3, second));
        }
    }

    @Test
    void aPartOfAssertAllHasItsPlaceAndSourceOnJUnit61() throws IOException {
        Path file = folder.resolve("list.txt");
        Supplier<Fork> fork = () -> telling().onPlatform("6.1.3").withAgent().with("galilean.expected.file", file);

        fork.get().with("galilean", "record").suite(Grouped.class);

        assertThat(Files.readString(file)).contains(" at=assertEquals:2/2");
        assertThat(fork.get().with("second", 4).suite(Grouped.class).output())
                .contains("assertEquals(3, second)", "second = 4")
                .doesNotContain("first");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag(Fork.ONCE)
    void realSuitesKeepTheirResults(boolean onOtherJdk) {
        UnaryOperator<Fork> here = fork -> CodecSuite.unpacked(onOtherJdk ? fork.onOtherJdk() : fork, folder);

        Fork.Ended jupiter =
                CodecSuite.run(here.apply(CodecSuite.old()).withAgent().with(ForkedSuite.WITHOUT_TAG, "none"));
        assertThat(jupiter.outcomes())
                .hasSizeGreaterThan(180)
                .isEqualTo(CodecSuite.run(here.apply(CodecSuite.old())).outcomes());
        assertThat(jupiter.output()).containsPattern("values +:");
        assertThat(CodecSuite.runJUnit4(here.apply(CodecSuite.ofJUnit4("1.11")).withAgent())
                        .outcomes())
                .hasSizeGreaterThan(180)
                .isEqualTo(CodecSuite.runJUnit4(here.apply(CodecSuite.ofJUnit4("1.11")))
                        .outcomes());
    }
}
