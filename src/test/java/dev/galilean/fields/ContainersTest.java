package dev.galilean.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galilean.internal.state.Contents;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ContainersTest {
    /** Something that a field can hold, and what it is a view of, or itself. */
    private record Case(String name, Object held, Object backing, boolean restored) {}

    private static List<Integer> numbers() {
        return List.of(5, 1, 9, 3);
    }

    private static <M extends Map<? super Integer, ? super Integer>> M filled(M map) {
        numbers().forEach(each -> map.put(each, -each));
        return map;
    }

    @SuppressWarnings("JdkObsolete")
    private static List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        Queue<Integer> stack = Collections.asLifoQueue(new ArrayDeque<>(numbers()));
        for (Object whole : List.of(
                new ArrayList<>(numbers()),
                new LinkedList<>(numbers()),
                new Vector<>(numbers()),
                new ArrayDeque<>(numbers()),
                stack,
                new PriorityQueue<>(numbers()),
                new ArrayBlockingQueue<>(4, false, numbers()),
                new CopyOnWriteArrayList<>(numbers()),
                new HashSet<>(numbers()),
                new LinkedHashSet<>(numbers()),
                new TreeSet<>(numbers()),
                new TreeSet<>(numbers()).descendingSet(),
                Collections.synchronizedList(new ArrayList<>(numbers())),
                Collections.checkedSet(new LinkedHashSet<>(numbers()), Integer.class),
                Arrays.asList(5, 1, 9, 3),
                numbers(),
                filled(new HashMap<>()),
                filled(new LinkedHashMap<>()),
                filled(new TreeMap<Integer, Integer>()),
                filled(new ConcurrentHashMap<>()),
                filled(new Properties()),
                filled(new Hashtable<>()),
                Collections.synchronizedMap(filled(new LinkedHashMap<>())))) {
            cases.add(new Case(whole.getClass().getName(), whole, whole, true));
        }
        List<Function<Map<Object, Object>, Object>> views = List.of(
                Map::keySet,
                Map::values,
                Map::entrySet,
                map -> Collections.synchronizedSet(map.keySet()),
                Collections::unmodifiableMap);
        for (Function<Map<Object, Object>, Object> view : views) {
            for (Map<Object, Object> map : List.<Map<Object, Object>>of(
                    new HashMap<>(),
                    new TreeMap<>(),
                    new ConcurrentHashMap<>(),
                    new Properties(),
                    Collections.synchronizedMap(new HashMap<>()))) {
                Object held = view.apply(filled(map));
                cases.add(new Case(
                        held.getClass().getName() + " of " + map.getClass().getName(), held, map, false));
            }
        }
        List<Integer> list = new ArrayList<>(numbers());
        cases.add(new Case("subList", list.subList(1, 3), list, false));
        return cases;
    }

    @SuppressWarnings("unchecked")
    private static void change(Object value, Random random) {
        Integer number = random.nextInt(12);
        try {
            if (value instanceof Map<?, ?> map) {
                if (random.nextBoolean()) {
                    ((Map<Object, Object>) map).put(number, random.nextInt());
                } else {
                    map.remove(number);
                }
            } else {
                Collection<Object> collection = (Collection<Object>) value;
                switch (random.nextInt(6)) {
                    case 0 -> collection.clear();
                    case 1, 2 -> collection.remove(number);
                    case 3 -> {
                        if (collection instanceof List<Object> list && !list.isEmpty()) {
                            list.set(0, number);
                        }
                    }
                    default -> collection.add(number);
                }
            }
        } catch (UnsupportedOperationException | IllegalStateException ignored) {
            // It is fixed, or full.
        }
    }

    @Test
    void eachIsAsItWasOrAViewIsAsTheTestLeftIt() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            for (Case each : cases()) {
                String before = each.backing().toString();
                Optional<Runnable> restore = Contents.copy(each.held());
                for (int i = random.nextInt(6); i > 0; i--) {
                    change(each.backing(), random);
                }
                String left = each.backing().toString();
                restore.ifPresent(Runnable::run);
                assertThat(each.backing().toString())
                        .as("%s, seed %d", each.name(), seed)
                        .isIn(each.restored() ? List.of(before) : List.of(before, left));
            }
        }
    }

    @Test
    void putsBackAValueThatWasReplacedAndWhatAThreadLocalsValueHeld() {
        Map<String, Integer> prices = new HashMap<>(Map.of("tea", 1));
        Runnable restore = Contents.copy(ThreadLocal.withInitial(() -> prices)).orElseThrow();
        prices.put("tea", 2);
        restore.run();
        assertThat(prices).isEqualTo(Map.of("tea", 1));
    }

    @Test
    @SuppressWarnings("serial")
    void takesASubclassOnlyIfItChangesNothingThatIsReliedOn() {
        class Bounded extends LinkedHashMap<String, String> {
            @Override
            protected boolean removeEldestEntry(Map.Entry<String, String> eldest) {
                return size() > 9;
            }
        }
        class Counting extends ArrayList<String> {
            @Override
            public boolean add(String item) {
                return super.add(item + size());
            }
        }
        assertThat(Contents.copy(new Bounded())).isPresent();
        assertThat(Stream.of(new Counting(), Map.of(1, 2).keySet()).map(Contents::copy))
                .allMatch(Optional::isEmpty);
    }

    @Test
    void aMapThatCannotBeRefilledIsLeftAsTheTestLeftItOrSaysThatThisFailedToo() {
        Set<String> refused = new HashSet<>();
        Map<String, Integer> map = new TreeMap<>((one, other) -> {
            if (refused.contains(one)) {
                throw new IllegalStateException(one);
            }
            return one.compareTo(other);
        });
        map.putAll(Map.of("a", 1, "b", 2));
        Runnable restore = Contents.copy(map).orElseThrow();
        map.remove("b");
        map.put("c", 3);
        refused.add("b");
        assertThatThrownBy(restore::run).hasMessage("b").hasNoSuppressedExceptions();
        assertThat(map.keySet()).containsExactly("a", "c");
        refused.add("c");
        assertThatThrownBy(restore::run).hasMessage("b").hasSuppressedException(new IllegalStateException("c"));
    }
}
