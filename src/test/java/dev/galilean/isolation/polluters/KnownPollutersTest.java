package dev.galilean.isolation.polluters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.isolation.polluters.Suspects.Suspect;
import java.util.ArrayList;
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
    private static final List<List<TestNode>> KNOWN =
            TESTS.stream().limit(32).map(List::of).toList();

    private static int jvmsToFind(TestNode polluter, boolean isSuspect) throws Trial.NoPolluter {
        List<Suspect> suspects = isSuspect
                ? List.of(new Suspect(new Change("a field", Change.Kind.REPLACED, List.of(polluter)), 0, null))
                : List.of();
        List<List<Rerun.Round>> jvms = new ArrayList<>();
        Trial trial = new Trial(
                new Trial.Victim(
                        new TestNode("[engine:other]/[test:v]", "v", null, ""), "broken", false, TESTS, suspects),
                rounds -> {
                    jvms.add(rounds);
                    Set<String> ran = new HashSet<>();
                    List<String> results = new ArrayList<>();
                    for (Rerun.Round round : rounds) {
                        ran.addAll(round.before());
                        results.add(ran.contains(polluter.id()) ? "broken" : Rerun.PASSED);
                    }
                    return results;
                });
        assertThat(trial.find(KNOWN).tests()).containsExactly(polluter);
        return jvms.size();
    }

    @Test
    void oneThatIsAlsoASuspectComesFirst() throws Trial.NoPolluter {
        assertThat(jvmsToFind(TESTS.get(30), true)).isEqualTo(3);
    }

    @Test
    void allOthersTakeOneJvmTogether() throws Trial.NoPolluter {
        assertThat(jvmsToFind(TESTS.get(32), true)).isEqualTo(4);
    }

    @Test
    void theyAreHalvedIfTheyBreakTheVictim() throws Trial.NoPolluter {
        assertThat(jvmsToFind(TESTS.get(31), false)).isEqualTo(8);
    }
}
