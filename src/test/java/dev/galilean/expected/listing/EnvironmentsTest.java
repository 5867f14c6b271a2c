package dev.galilean.expected.listing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.expected.file.Environment;
import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentsTest {
    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, EnvironmentsTest.class);
    }

    static class Red {
        @Test
        void test() {
            fail("x");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Linux,amd64,linux x86_64 jdk21 jdk17+ jdk21+ h2 !mac !jdk17 !jdk22+",
        "Mac OS X,aarch64,mac aarch64 !x86_64",
        "Windows 11,x86_64,windows x86_64 !linux",
        "AIX,ppc64,!linux !mac !windows !aarch64"
    })
    void aRunHasTheTagsOfItsSystemProcessorAndJdk(String system, String processor, String conditions) {
        Environment environment = Environment.of(system, processor, 21, List.of("h2"));
        for (String condition : conditions.split(" ", -1)) {
            assertThat(environment.meets(List.of(condition))).as(condition).isTrue();
            assertThat(environment.meets(List.of(("!" + condition).replace("!!", ""))))
                    .as(condition)
                    .isFalse();
        }
    }

    private Results tagged(String mode, String tags) {
        return file.engine(mode).with("galilean.expected.tags", tags).throughLauncher(Red.class);
    }

    @Test
    void aLineExistsOnlyInItsEnvironmentAndMoreTagsWin() {
        file.write("Red#test on=Postgres,jdk17+", "Red#test passes on=postgres,jdk17+,!old");
        tagged("strict", " POSTGRES, old").assertOutcomes("test aborted");
        tagged("strict", "postgres").assertOutcomes("test failed");
    }

    @Test
    void aFailureWhoseLineIsForAnotherEnvironmentGetsBothSetsOfTags() {
        file.write("Red#test on=postgers,jdk99");
        Results results = tagged("strict", "postgres").assertOutcomes("test failed");
        assertThat(results.notes("test"))
                .contains(
                        "it is for on=postgers,jdk99", "jdk" + Runtime.version().feature() + ",")
                .containsOnlyOnce("Did you mean")
                .contains("Did you mean \"postgres\"?");
        assertThat(results.output()).doesNotContain("no longer exist");
    }

    @Test
    void aBadTagOrOneToRecordOnThatTheRunLacksIsAnErrorAndNothingIsRecorded() {
        file.write();
        assertThat(tagged("strict", "two words").thrown())
                .hasMessageContainingAll("galilean.expected.tags", "\"two words\" is no tag");
        assertThat(file.engine("record")
                        .with("galilean.expected.tags", "postgres")
                        .with("galilean.expected.record-on", "postgre")
                        .throughLauncher(Red.class)
                        .thrown())
                .hasMessageContainingAll(
                        "record-on=postgre", "does not hold for this run", "Did you mean \"postgres\"?");
        assertThat(file.path()).isEmptyFile();
    }

    static class Printing {
        @Test
        void shortest() {
            assertEquals("2.0E23", Double.toString(Double.parseDouble("2e23")));
        }

        @Test
        void asEver() {
            assertEquals("1.9999999999999998E23", Double.toString(Double.parseDouble("2e23")));
        }
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void oneFileServesJdk17And25() {
        assumeTrue(
                Fork.hasOtherJdk() && Runtime.version().feature() == 17,
                "It needs JDK 17, and -Dother.jdk with the home of 25");
        Map<String, Supplier<Fork>> jdks = new TreeMap<>(Map.of(
                "jdk17",
                CodecSuite::current,
                "jdk21+",
                () -> CodecSuite.current().onOtherJdk()));
        file.write("Printing#shortest -- JDK-4511638");
        for (int round = 0; round < 2; round++) {
            jdks.forEach((tag, jdk) -> file.fork(jdk.get().autoDetecting(), "record")
                    .with("galilean.expected.record-on", tag)
                    .suite(Printing.class));
            assertThat(file.lines())
                    .containsExactly(
                            "Printing#asEver throws=AssertionFailedError message=\"expected: <1.9999999999999998E23> but was: <2.0E23>\" on=jdk21+",
                            "Printing#shortest -- JDK-4511638",
                            "Printing#shortest passes on=jdk21+");
        }
        jdks.values()
                .forEach(jdk -> assertThat(file.fork(jdk.get().autoDetecting(), "strict")
                                .suite(Printing.class)
                                .outcomes())
                        .hasSize(2)
                        .noneMatch(each -> each.endsWith("failed")));
    }

    static class NewFailure {
        @Test
        void test() {
            throw new IllegalStateException();
        }
    }

    @Test
    void onlyTheTagsToRecordOnMayBeNegated() {
        file.engine("record")
                .with("galilean.expected.tags", "pg")
                .with("galilean.expected.record-on", "pg,!h2")
                .throughLauncher(NewFailure.class);
        assertThat(file.lines()).singleElement().asString().endsWith(" on=pg,!h2");
        assertThat(file.engine("strict")
                        .with("galilean.expected.tags", "!pg")
                        .execute(NewFailure.class)
                        .thrown())
                .hasMessageContaining("\"!pg\" is no tag");
    }
}
