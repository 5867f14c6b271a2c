package dev.galilean.isolation.polluters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.isolation.watch.Change;
import dev.galilean.isolation.watch.Suspects.Suspect;
import dev.galilean.isolation.watch.TestNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a victim costs once many polluters have been found. A stand-in for the JVMs counts them. */
class KnownPollutersTest {
    private static final List<TestNode> TESTS = IntStream.range(0, 33)
            .mapToObj(i -> new TestNode("[engine:other]/[test:" + i + "]", "t" + i, null, ""))
            .toList();
    private static final List<Proof> KNOWN = TESTS.stream()
            .limit(32)
            .map(test -> new Proof(List.of(test), false, test.name(), "", "", false))
            .toList();

    private static int jvmsToFind(TestNode polluter, boolean isSuspect) throws NoProof {
        List<Suspect> suspects = isSuspect
                ? List.of(new Suspect(new Change("a field", Change.Kind.REPLACED, List.of(polluter)), 0))
                : List.of();
        List<Job> jvms = new ArrayList<>();
        Trial trial = Trial.of(
                new Victim(
                        new TestNode("[engine:other]/[test:v]", "v", null, ""), "broken", TESTS, List.of(), suspects),
                job -> {
                    jvms.add(job);
                    Set<String> ran = new HashSet<>();
                    List<String> results = new ArrayList<>();
                    for (Round round : job instanceof Job.Rounds each ? each.rounds() : List.<Round>of()) {
                        ran.addAll(round.before());
                        results.add(ran.contains(polluter.id()) ? "broken" : Reruns.PASSED);
                    }
                    return job instanceof Job.Alone ? Collections.nCopies(7, Reruns.PASSED) : results;
                });
        assertThat(trial.polluters(KNOWN).tests()).containsExactly(polluter);
        assertThat(jvms).doesNotHaveDuplicates();
        return jvms.size();
    }

    @Test
    void oneThatIsAlsoASuspectComesFirst() throws NoProof {
        assertThat(jvmsToFind(TESTS.get(30), true)).isEqualTo(3);
    }

    @Test
    void allOthersTakeOneJvmTogether() throws NoProof {
        assertThat(jvmsToFind(TESTS.get(32), true))
                .as("one of them names the state")
                .isEqualTo(5);
    }

    @Test
    void theyAreHalvedIfTheyBreakTheVictim() throws NoProof {
        assertThat(jvmsToFind(TESTS.get(31), false)).isEqualTo(8);
    }
}
