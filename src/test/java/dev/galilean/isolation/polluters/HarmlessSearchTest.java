package dev.galilean.isolation.polluters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The search for polluters changes nothing. */
class HarmlessSearchTest {
    private static final String FAILS = "class ZTest { @Test void fails() { fail(State.class.getName()); } }";

    @TempDir
    Path folder;

    private Results run(String source) throws Exception {
        return PlantedSuite.of(folder, "import static dev.galilean.testkit.Calls.log;" + source + FAILS)
                .run(Engine.plain());
    }

    @Test
    void itInitializesNoClassNotEvenOneThatAnotherLoaderHasInitialized() throws Exception {
        run("""
        class Lazy { static Object value = new Object(); static { log("lazy"); } }
        class Twice { static int value; static { log(Twice.class.getClassLoader().getClass().isAnonymousClass() ? "other" : "own"); } }
        class State { static Lazy lazy; static Class<?> type = Lazy.class; static final ClassLoader LOADER = State.class.getClassLoader(); }
        class ATest {
            @Test void test() throws Exception {
                new State();
                java.net.URL[] urls = ((java.net.URLClassLoader) State.LOADER).getURLs();
                Class.forName(getClass().getPackageName() + ".Twice", true, new java.net.URLClassLoader(urls, State.LOADER.getParent()) {
                    @Override public Class<?> loadClass(String name) throws ClassNotFoundException {
                        return name.endsWith(".Twice") ? findClass(name) : State.LOADER.loadClass(name);
                    }
                });
            }
        }
        """).assertCalls("other");
    }

    @Test
    void itCallsNoCodeOfAUser() throws Exception {
        Results results = run("""
        class Key implements Comparable<Key> {
            static boolean armed;
            static <T> T call(T result) { if (armed) { log("called"); } return result; }
            public int hashCode() { return call(1); }
            public boolean equals(Object other) { return call(false); }
            public String toString() { return call(""); }
            public int compareTo(Key other) { return call(0); }
        }
        class Own extends HashMap<Key, Key> {
            public int size() { return Key.call(1); }
            public Set<Map.Entry<Key, Key>> entrySet() { return Key.call(Set.of()); }
        }
        class State {
            static final Map<Key, Key> MAP = new HashMap<>(Map.of(new Key(), new Key()));
            static final Set<Key> VIEW = new TreeSet<>(Set.of(new Key())).tailSet(new Key());
            static final Object OWN = new Own();
            static final Object WRAPPED = Collections.unmodifiableMap(new Own());
            static final ThreadLocal<String> SUPPLIED = ThreadLocal.withInitial(() -> Key.call(""));
            static final Object NUMBER = new java.math.BigInteger("1") { public int hashCode() { return Key.call(1); } };
            static Object[] cycle = new Object[1];
            static { cycle[0] = cycle; }
        }
        class ATest {
            @Test void a() { new State(); Key.armed = true; }
            @Test void b() { State.MAP.replaceAll((key, value) -> null); }
        }
        """);
        assertThat(results.assertCalls().output()).contains("static State.MAP, changed by");
    }

    @Test
    void itKeepsNoObjectAlive() throws Exception {
        run("""
        class State { static Object held; static final Map<Object, Object> MAP = new HashMap<>(); static java.lang.ref.WeakReference<Object> weak; }
        class ATest {
            @Test void a() { State.held = new State(); State.MAP.put(State.held, State.held); State.weak = new java.lang.ref.WeakReference<>(State.held); }
            @Test void b() { State.held = null; State.MAP.clear(); System.gc(); assertNull(State.weak.get()); }
        }
        """).assertOutcomes("ATest.a passed", "ATest.b passed", "ZTest.fails failed");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void anInitializerThatHangsOrFailsDoesNotHoldItUp() throws Exception {
        run("""
        class State { static final java.util.concurrent.Semaphore GO = new java.util.concurrent.Semaphore(0); }
        class Hangs { static int value; static { State.GO.acquireUninterruptibly(); } }
        class Fails { static int value = Integer.parseInt("x"); }
        class ATest {
            @Test void a() throws Exception {
                new Thread(() -> Hangs.value++).start();
                while (!State.GO.hasQueuedThreads()) { Thread.sleep(1); }
            }
            @Test void b() { assertThrows(ExceptionInInitializerError.class, () -> Fails.value++); }
            @Test void c() { State.GO.release(); }
        }
        """).assertOutcomes("ATest.a passed", "ATest.b passed", "ATest.c passed", "ZTest.fails failed");
    }

    @Test
    void itLeavesNoLogSettingBehind() throws Exception {
        Callable<Object> logs = () -> ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "vmLog",
                        new Object[] {new String[] {"list"}},
                        new String[] {String[].class.getName()});
        Object before = logs.call();
        assertThat(run("class State {}").output()).doesNotContain("were not watched");
        assertThat(logs.call()).isEqualTo(before);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aMonitorThatAnotherThreadHoldsDoesNotHoldItUp() throws Exception {
        run("""
 class State {
     static final Vector<String> VECTOR = new Vector<>(List.of("a"));
     static final Properties PROPERTIES = new Properties();
     static final List<String> WRAPPED = Collections.synchronizedList(new ArrayList<>());
     static final java.util.concurrent.Semaphore GO = new java.util.concurrent.Semaphore(0);
 }
 class ATest {
     @Test void a() throws Exception {
         new Thread(() -> { synchronized (State.VECTOR) { synchronized (State.PROPERTIES) { synchronized (State.WRAPPED) { State.GO.acquireUninterruptibly(); } } } }).start();
         while (!State.GO.hasQueuedThreads()) { Thread.sleep(1); }
     }
     @Test void b() { State.GO.release(); }
 }""").assertOutcomes("ATest.a passed", "ATest.b passed", "ZTest.fails failed");
    }

    @Test
    void itCallsNoMockAndNoSpy() throws Exception {
        run("""
 class State {
     static final List<String> SPY = org.mockito.Mockito.spy(new ArrayList<>());
     static final List<String> WRAPPED = Collections.synchronizedList(SPY);
     static final java.util.concurrent.atomic.AtomicBoolean FLAG = org.mockito.Mockito.mock(java.util.concurrent.atomic.AtomicBoolean.class);
 }
 class ATest {
     @Test void a() { new State(); }
     @Test void b() { org.mockito.Mockito.verifyNoInteractions(State.SPY, State.FLAG); }
 }""").assertOutcomes("ATest.a passed", "ATest.b passed", "ZTest.fails failed");
    }
}
