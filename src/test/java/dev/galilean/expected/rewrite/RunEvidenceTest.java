package dev.galilean.expected.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.file.Addresses;
import dev.galilean.expected.launcher.Discovering;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.expected.signature.VolatileValues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is kept of a run for the file, and what the sources prove. */
class RunEvidenceTest {
    private static Observation seen(String test) {
        return Observation.undecided(Addresses.address(test));
    }

    @ParameterizedTest
    @CsvSource({"false, 1000, 1000", "false, 1001, 0", "true, 1005, 1005"})
    void aRunThatWritesNothingLooksForRenamesAmongAThousandFailuresAtMost(boolean writes, int failures, int kept) {
        Evidence evidence = new Evidence(writes, Discovering.knownTests(false));

        IntStream.range(0, failures).forEach(i -> evidence.failedUnlisted(seen("a#b" + i)));

        assertThat(evidence.unlisted()).hasSize(kept);
    }

    @Test
    void aLineThatHasMatchedIsKnownByItsSelectorWhenItHasMoved() {
        Evidence evidence = new Evidence(true, Discovering.knownTests(false));

        evidence.matched(Addresses.file("a#b").entries().toList());

        assertThat(Addresses.file("a#c", "a#b").entries().map(line -> evidence.hasMatched(line.selector())))
                .containsExactly(false, true);
    }

    @Test
    void ofTwoRunsOfATestTheOneThatKnowsItsCodeSaysWhatIsVolatile() {
        VolatileValues values = VolatileValues.of(new TestCode(List.of(getClass()), "b"));
        Observation ran = new Observation(Addresses.address("a#b"), true, List.of(), false, false, values);

        assertThat(List.of(ran.and(seen("a#b")), seen("a#b").and(ran)))
                .extracting(Observation::values)
                .containsOnly(values);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void sourcesProveNothingIfSomeCannotBeRead(@TempDir Path folder) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("like.java")).resolve("A.java"), "package p; class A {}");
        assertThat(SourceFiles.below(folder).lack("p", "B")).isTrue();

        Files.createSymbolicLink(folder.resolve("loop"), folder);
        assertThat(SourceFiles.below(folder).lack("p", "B")).isFalse();
    }
}
