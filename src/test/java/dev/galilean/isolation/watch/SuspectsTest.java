package dev.galilean.isolation.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.isolation.watch.Suspects.Suspect;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The order and the limits of the report. */
class SuspectsTest {
    private final Suspects suspects = new Suspects();
    private int victims;

    private static TestNode test(String name) {
        return new TestNode(name, name, null, "");
    }

    private static Suspect suspect(String path, int rank) {
        return changedBy(path, rank, 1);
    }

    private static Suspect changedBy(String path, int rank, int writers) {
        List<TestNode> tests =
                IntStream.range(0, writers).mapToObj(i -> test("w" + i)).toList();
        return new Suspect(new Change(path, Change.Kind.CHANGED, tests), rank);
    }

    private void aTestFails(Suspect... found) {
        suspects.add(test("v" + victims++), List.of(found));
    }

    private List<String> entries() {
        return suspects.render().stream()
                .filter(line -> line.contains(" x "))
                .map(line -> line.strip().replaceFirst(",.*", ""))
                .toList();
    }

    @Test
    void whatIsMostOftenTheLikeliestComesFirstThenTheLikelierKindThenTheMostVictims() {
        aTestFails(suspect("often", 2), suspect("unlikely", 5), suspect("few", 3));
        aTestFails(suspect("often", 2), suspect("many", 3), suspect("unlikely", 5));
        aTestFails(suspect("once", 0), suspect("many", 3), suspect("unlikely", 5));
        assertThat(entries()).containsExactly("2 x often", "1 x once", "2 x many", "1 x few", "3 x unlikely");
    }

    @Test
    void tenEntriesAreShownAndAThousandKept() {
        IntStream.range(0, 10).forEach(i -> aTestFails(suspect("field" + i, 0)));
        assertThat(suspects.render()).noneMatch(line -> line.contains("less likely"));
        IntStream.range(10, 1100).forEach(i -> aTestFails(suspect("field" + i, 0)));
        aTestFails(suspect("field7", 0));
        assertThat(entries()).hasSize(10).startsWith("2 x field7");
        assertThat(suspects.render()).contains("  and 990 more that are less likely");
    }

    @Test
    void fiveWritersAreNamedAndAThousandCounted() {
        aTestFails(changedBy("field", 0, 5));
        assertThat(suspects.render()).containsSequence("       and by w4", "       failed later: v0");
        Suspect others = new Suspect(
                new Change(
                        "field",
                        Change.Kind.CHANGED,
                        IntStream.range(0, 2000).mapToObj(i -> test("x" + i)).toList()),
                0);
        aTestFails(others);
        assertThat(suspects.render()).containsSequence("       and by w4", "       and by 995 more");
    }
}
