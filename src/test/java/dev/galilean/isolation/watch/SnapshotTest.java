package dev.galilean.isolation.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Which differences the search sees in a field's value, and where it stops looking. */
class SnapshotTest {
    private record Box(Object content) {}

    private static final class Counter {
        @SuppressWarnings("unused")
        int count;
    }

    private enum Level {
        LOW,
        HIGH
    }

    private static Snapshot read(Object value) {
        ProjectClasses project = new ProjectClasses(new ClassLog(), false);
        project.takeInitialized(new TestNode("id", "name", SnapshotTest.class, ""));
        return new Snapshot.Reader(project, new Secrets("", "")).read(value, "x");
    }

    private static Object nested(int levels, Object innermost, UnaryOperator<Object> wrapper) {
        return levels == 0 ? innermost : wrapper.apply(nested(levels - 1, innermost, wrapper));
    }

    /** Zeros, and then the value. */
    private static List<Integer> endingIn(int size, int value) {
        List<Integer> list = new ArrayList<>(Collections.nCopies(size - 1, 0));
        list.add(value);
        return list;
    }

    private static Map<Integer, Integer> byIndex(List<Integer> list) {
        Map<Integer, Integer> map = new LinkedHashMap<>();
        list.forEach(each -> map.put(map.size(), each));
        return map;
    }

    /** With the lists around them, this many objects, of which the value is the last. */
    private static Object lastOf(int objects, int value) {
        List<Object> rows = new ArrayList<>(Collections.nCopies(9, endingIn(199, 0)));
        rows.add(endingIn(objects - 1802, value));
        return rows;
    }

    private static Arguments row(String name, boolean seen, IntFunction<Object> value) {
        return arguments(name, seen, value);
    }

    static Stream<Arguments> values() {
        return Stream.of(
                row("a reference", true, n -> new AtomicReference<>("a" + n)),
                row("a flag", true, n -> new AtomicBoolean(n == 1)),
                row("a counter", true, AtomicLong::new),
                row("a builder's length", true, n -> new StringBuilder().insert(0, new char[n])),
                row("a constant", true, n -> Level.values()[n - 1]),
                row("an array", true, n -> new Object[] {n}),
                row("a list's order", true, n -> List.of(n, 3 - n)),
                row("a set's order", false, n -> new LinkedHashSet<>(List.of(n, 3 - n))),
                row("a map's key", true, n -> Map.of(n, 0)),
                row("values that change places", true, n -> Map.of("a", n, "b", 3 - n)),
                row("numbers", true, n -> new int[] {n}),
                row("equal numbers", false, n -> new int[4096]),
                row("too many numbers, by identity", true, n -> new int[4097]),
                row("another library's object, by identity", true, n -> new Object()),
                row("the last item", true, n -> endingIn(256, n)),
                row("an item too many", false, n -> endingIn(257, n)),
                row("the last entry", true, n -> byIndex(endingIn(256, n))),
                row("an entry too many", false, n -> byIndex(endingIn(257, n))),
                row("the last object", true, n -> lastOf(2000, n)),
                row("an object too many", false, n -> lastOf(2001, n)),
                row(
                        "the type of what is too deep",
                        true,
                        n -> nested(4, n == 1 ? new Counter() : new Box(1), Box::new)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("values")
    void aDifferenceIsSeenWithinTheLimits(String name, boolean seen, IntFunction<Object> value) {
        assertThat(read(value.apply(1)).hash() != read(value.apply(2)).hash()).isEqualTo(seen);
    }

    static Stream<UnaryOperator<Object>> wrappers() {
        return Stream.of(Box::new, AtomicReference::new, List::of, key -> Map.of(key, 0), value -> Map.of(0, value));
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void itGoesFourLevelsDown(UnaryOperator<Object> wrapper) {
        assertThat(read(nested(4, 1, wrapper)).hash())
                .isNotEqualTo(read(nested(4, 2, wrapper)).hash());
        assertThat(read(nested(5, 1, wrapper)).hash())
                .isEqualTo(read(nested(5, 2, wrapper)).hash());
    }

    @Test
    void aQueueThatWouldHaveToCountIsNotAskedForItsSize() {
        List<Integer> items = endingIn(300, 1);
        assertThat(Stream.<Collection<Integer>>of(
                                items, new ConcurrentLinkedQueue<>(items), new ConcurrentLinkedDeque<>(items))
                        .map(each -> read(each).values().get("x").size()))
                .containsExactly(300, 256, 256);
    }

    @Test
    void anEntryHasAPathUnlessItsKeyIsLong() {
        assertThat(IntStream.of(80, 81)
                        .map(length ->
                                read(Map.of("k".repeat(length), 1)).values().size()))
                .containsExactly(2, 1);
    }
}
