package dev.galilean.fields.heap;

import java.io.IOException;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Named;
import org.mockito.AdditionalAnswers;

/** The main class of a JVM that holds an object in each way that a chain can show, and dumps its heap. */
final class SampleHeap {
    static final class Leak {}

    private record Box(Object content) {}

    private enum Colour {
        RED,
        GREEN
    }

    private static final Map<String, Watched> WATCHED = new TreeMap<>();
    private static final List<Object> HELD = new ArrayList<>();
    private static final ThreadLocal<Object> LOCAL = new ThreadLocal<>();
    private static final Object WEAK_KEY = new Object();

    private final Object own = leak("outer");

    private SampleHeap() {}

    /** Prints the name and the key of each watched object. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        holdInCollections();
        holdInOtherWays();
        Object onOwnStack = leak("own stack");
        Object alsoStatic = leak("static before stack");
        HELD.add(new Box(boxed(alsoStatic, 6)));
        CountDownLatch holding = new CountDownLatch(1);
        Thread worker = new Thread(() -> holdOnStack(holding), "worker");
        worker.setDaemon(true);
        worker.start();
        holding.await();
        try {
            Holders.Diagnostics.dump(Path.of(arguments[0]));
        } finally {
            Reference.reachabilityFence(onOwnStack);
            Reference.reachabilityFence(alsoStatic);
        }
        WATCHED.forEach((name, watched) -> System.out.println(name + "=" + watched.key()));
    }

    @SuppressWarnings({"JdkObsolete", "IdentityHashMapUsage"})
    private static void holdInCollections() {
        hold("ArrayList", leak -> new ArrayList<>(List.of(0, 1, leak)));
        hold("LinkedList", leak -> new LinkedList<>(List.of(0, 1, 2, leak)));
        hold("first of two", leak -> List.of(leak, 1));
        hold("second of two", leak -> List.of(0, leak));
        hold("wrapped", leak -> Collections.synchronizedList(new CopyOnWriteArrayList<>(List.of(0, leak))));
        hold("ArrayDeque", leak -> {
            Deque<Object> deque = new ArrayDeque<>(List.of(0, leak));
            deque.addFirst(1);
            return deque;
        });
        hold("ArrayBlockingQueue", leak -> {
            Queue<Object> queue = new ArrayBlockingQueue<>(4, false, List.of(0, 1, leak));
            queue.remove();
            return queue;
        });
        hold("linked queue", leak -> new ConcurrentLinkedQueue<>(List.of(leak)));
        hold("set", leak -> new HashSet<>(Set.of(leak)));
        hold("key", leak -> new HashMap<>(Map.of(leak, 1)));
        hold("text key", leak -> new ConcurrentHashMap<>(Map.of("cart", leak)));
        hold("wide key", leak -> new TreeMap<>(Map.of("\u20ac", leak)));
        hold("long key", leak -> Map.of("k".repeat(81), leak));
        hold("longest key", leak -> Map.of("k".repeat(80), leak));
        hold("int key", leak -> Map.of(-1000, leak, 1, 1));
        hold("long number", leak -> Map.of(1L << 40, leak));
        hold("short number", leak -> Map.of((short) -300, leak));
        hold("byte number", leak -> Map.of((byte) -3, leak));
        hold("null key", leak -> new HashMap<>(Collections.singletonMap(null, leak)));
        hold("EnumMap", leak -> new EnumMap<>(Map.of(Colour.GREEN, leak)));
        hold("identity key", leak -> new IdentityHashMap<>(Map.of(leak, 1)));
        hold("array key", leak -> new IdentityHashMap<>(Map.of(new int[0], leak)));
        hold("WeakHashMap", leak -> new WeakHashMap<>(Map.of(WEAK_KEY, leak)));
        hold("comparator", leak -> new TreeMap<>((a, b) -> Objects.hash(a, b, leak)));
    }

    private static void holdInOtherWays() {
        hold("array", leak -> new Object[][] {{}, {null, null, leak}});
        hold("lambda", leak -> (Supplier<Object>) () -> leak);
        hold("anonymous", leak -> new Object() {
            @Override
            public String toString() {
                return leak.toString();
            }
        });
        hold("soft", SoftReference::new);
        hold("weak", WeakReference::new);
        hold("phantom", leak -> new PhantomReference<>(leak, null));
        hold("static before thread", leak -> {
            new ThreadLocal<>().set(leak);
            return boxed(leak, 6);
        });
        hold("shortest", leak -> List.of(boxed(leak, 2), boxed(leak, 1)));
        hold("39 boxes", leak -> boxed(leak, 39));
        hold("50 boxes", leak -> boxed(leak, 50));
        hold("500 boxes", leak -> boxed(leak, 500));
        hold("JUnit", leak -> Named.of("name", leak));
        hold("below JUnit", leak -> Named.of("name", new Box(leak)));
        hold("Mockito", AdditionalAnswers::delegatesTo);
        hold("flag key", leak -> Map.of(new boolean[0], leak));
        HELD.add(new SampleHeap().new Inner());
        LOCAL.set(leak("ThreadLocal"));
        watch("number", 7);
        watch("literal", "a literal of this class alone");
        watch("class", Box.class);
    }

    private final class Inner {
        @Override
        public String toString() {
            return own.toString();
        }
    }

    private static void holdOnStack(CountDownLatch holding) {
        Object leak = leak("stack");
        holding.countDown();
        while (WATCHED.size() != leak.hashCode()) {
            LockSupport.park();
        }
    }

    private static Object boxed(Object content, int times) {
        return times == 0 ? content : new Box(boxed(content, times - 1));
    }

    private static void hold(String name, Function<Object, Object> holder) {
        HELD.add(new Box(holder.apply(leak(name))));
    }

    private static Object leak(String name) {
        return watch(name, new Leak());
    }

    private static Object watch(String name, Object object) {
        WATCHED.put(name, new Watched(object));
        return object;
    }
}
