package dev.galilean.fields.heap;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTextTest {
    // By the names that SampleHeap gives: the lines below the list that holds them all, without their padding.
    private static final String BELOW_THE_LIST = """
        ArrayList: .content[2] Leak
        LinkedList: .content[3] Leak
        first of two: .content[0] Leak
        second of two: .content[1] Leak
        wrapped: .content[1] Leak
        ArrayDeque: .content[2] Leak
        ArrayBlockingQueue: .content[1] Leak
        linked queue: .content[an element] Leak
        set: .content[an element] Leak
        key: .content[a key] Leak
        text key: .content["CART"] Leak
        wide key: .content["€"] Leak
        int key: .content[-1000] Leak
        long number: .content[1099511627776] Leak
        short number: .content[-300] Leak
        byte number: .content[-3] Leak
        null key: .content[null] Leak
        EnumMap: .content[GREEN] Leak
        identity key: .content[a key] Leak
        array key: .content[<int[]>] Leak
        WeakHashMap: .content[<Object>] Leak
        flag key: .content[<boolean[]>] Leak
        comparator: .content TreeMap | .comparator a lambda in SampleHeap | captures Leak
        array: .content[1][2] Leak
        lambda: .content a lambda in SampleHeap | captures Leak
        anonymous: .content 1 | captures leak Leak
        outer: outer instance SampleHeap | .own Leak
        soft: .content SoftReference | softly Leak
        shortest: .content[1] Box | .content Leak
        """;

    @TempDir
    Path folder;

    @Test
    void showsEachWayOfHoldingAnObject() throws IOException {
        assertShown(SampleDump.get());
    }

    @ParameterizedTest
    @EnumSource
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void showsTheSameOnEachJvm(Jvm jvm) throws IOException {
        assertShown(SampleDump.of(jvm.fork()));
    }

    @Test
    void alignsTheTypesAndCutsLongKeys() throws IOException {
        Map<String, List<String>> chains = chains(SampleDump.get());

        assertThat(chains.get("comparator"))
                .containsExactly(
                        "  static SampleHeap.HELD[23]",
                        "    .content      TreeMap",
                        "    .comparator   a lambda in SampleHeap",
                        "    captures      SampleHeap$Leak");
        assertThat(chains.get("longest key")).endsWith("    .content[\"" + "K".repeat(80) + "\"]   SampleHeap$Leak");
        assertThat(chains.get("long key")).endsWith("    .content[\"" + "K".repeat(80) + "...\"]   SampleHeap$Leak");
    }

    @ParameterizedTest
    @ValueSource(ints = {39, 50, 500})
    void countsWhatItLeavesOutOfALongChain(int boxes) throws IOException {
        List<String> lines = chains(SampleDump.get()).get(boxes + " boxes");

        // The whole has a line for the root, one for each box and one for the object.
        assertThat(lines).hasSize(41).endsWith("    .content   SampleHeap$Leak");
        assertThat(lines.get(20)).isEqualTo("    ... " + (boxes + 2 - 40) + " more");
    }

    @Test
    void refusesATruncatedDump() throws IOException {
        SampleDump dump = SampleDump.get();
        byte[] whole = dump.bytes();

        for (int length :
                new int[] {0, 10, 31, 40, whole.length / 3, whole.length / 2, whole.length - 9, whole.length - 1}) {
            assertThatThrownBy(() -> dump.chains(Arrays.copyOf(whole, length), folder, text -> text))
                    .as("%d bytes", length)
                    .isInstanceOf(NoChainException.class)
                    .hasMessageStartingWith("the heap dump is cut short or broken: ");
        }
    }

    private void assertShown(SampleDump dump) throws IOException {
        Map<String, String> shown = new HashMap<>();
        chains(dump)
                .forEach((name, lines) -> shown.put(
                        name,
                        lines.stream()
                                .map(line -> line.strip().replaceAll(" +", " ").replace("SampleHeap$", ""))
                                .collect(joining(" | "))));

        BELOW_THE_LIST
                .lines()
                .map(line -> line.split(": ", 2))
                .forEach(expected -> assertThat(shown.get(expected[0]))
                        .as(expected[0])
                        .matches("static SampleHeap.HELD\\[\\d+] \\| " + Pattern.quote(expected[1])));
        assertThat(shown)
                .containsEntry("weak", "")
                .containsEntry("phantom", "")
                .containsEntry(
                        "class",
                        "class Box | A class lives as long as its loader, and the JVM's own loaders are never collected.")
                .containsEntry("ThreadLocal", "thread \"MAIN\" | a ThreadLocal's value Leak")
                .containsEntry("stack", "a local variable of thread \"WORKER\", a Leak");
        assertThat(shown.get("static before thread")).startsWith("static SampleHeap.HELD");
        assertThat(shown.get("static before stack")).startsWith("static SampleHeap.HELD");
        assertThat(shown.get("own stack")).startsWith("a local variable of thread \"MAIN\"");
        assertThat(shown.get("JUnit")).contains("| JUnit holds it");
        assertThat(shown.get("below JUnit")).endsWith(".content Leak");
        assertThat(shown.get("Mockito")).contains("| Mockito holds it");
        assertThat(List.of(shown.get("number"), shown.get("literal")))
                .allMatch(chain -> chain.contains("| The JDK caches"));
    }

    /** What has gone through the filter for texts is in capitals. */
    private Map<String, List<String>> chains(SampleDump dump) throws IOException {
        return dump.chains(dump.bytes(), folder, text -> text.toUpperCase(Locale.ROOT));
    }
}
