package dev.galilean.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.testkit.Engine;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Leaks whose holders a dump shows only in part. {@link LeakChainTest} runs these in JVMs of their own. */
class HiddenHolderChecks {
    public static class Plugin {}

    private static Object kept;

    @AfterEach
    void letGo() {
        kept = null;
        InAClassValue.CACHE.remove(String.class);
    }

    private static String leakOf(Class<?> fixture, String test) {
        return Engine.plain().selecting(selectMethod(fixture, test)).thrown().getMessage();
    }

    static class InAClassValue {
        static final ClassValue<List<Object>> CACHE = new ClassValue<>() {
            @Override
            protected List<Object> computeValue(Class<?> type) {
                return new ArrayList<>();
            }
        };

        @ExpectCollected
        Plugin plugin = new Plugin();

        @Test
        void test() {
            CACHE.get(String.class).add(plugin);
        }
    }

    @Test
    void aValueInAClassValueIsALeak() {
        assertThat(leakOf(InAClassValue.class, "test")).contains("the values of ClassValues", "unless you call remove");
    }

    static class InClassData {
        @ExpectCollected
        Plugin plugin = new Plugin();

        @Test
        void test() throws Exception {
            try (InputStream code = Plugin.class.getResourceAsStream("HiddenHolderChecks$Plugin.class")) {
                kept = MethodHandles.lookup()
                        .defineHiddenClassWithClassData(code.readAllBytes(), plugin, false)
                        .lookupClass();
            }
        }
    }

    @Test
    void anObjectWithoutAChainIsALeakToo() {
        assertThat(leakOf(InClassData.class, "test"))
                .contains("is still reachable", "the heap dump does not show what holds it");
    }

    static class Loaders {
        @ExpectCollected
        Object watched;

        private static ClassLoader loader() {
            return new URLClassLoader(
                    new URL[] {
                        Plugin.class.getProtectionDomain().getCodeSource().getLocation()
                    },
                    null);
        }

        private Class<?> plugin() throws ClassNotFoundException {
            ClassLoader loader = loader();
            watched = loader;
            return loader.loadClass(Plugin.class.getName());
        }

        @Test
        void emptyArray() throws Exception {
            kept = Array.newInstance(plugin(), 0);
        }

        @Test
        void instance() throws Exception {
            kept = plugin().getConstructor().newInstance();
        }

        @Test
        void childLoader() throws Exception {
            Class<?> ofChild = Proxy.newProxyInstance(
                            new URLClassLoader(new URL[0], plugin().getClassLoader()),
                            new Class<?>[] {Runnable.class},
                            (proxy, method, arguments) -> null)
                    .getClass();
            kept = List.of(ofChild);
        }

        @Test
        void watchedClass() throws Exception {
            kept = plugin().getConstructor().newInstance();
            watched = kept.getClass();
        }

        @Test
        void lastingClass() {
            watched = String.class;
        }

        @Test
        void dropped() throws Exception {
            watched = plugin();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"emptyArray", "instance", "childLoader", "watchedClass"})
    void theChainOfALoaderOrAClassStartsAtItsRealHolder(String test) {
        assumeFalse(
                test.equals("emptyArray")
                        && ManagementFactory.getRuntimeMXBean()
                                .getInputArguments()
                                .contains("-XX:+UseParallelGC"),
                "The parallel collector of JDK 17 does collect a loader that only an empty array holds");
        assertThat(leakOf(Loaders.class, test)).contains("static HiddenHolderChecks.kept");
    }

    @Test
    void aClassLeaksOnlyIfItsLoaderStays() {
        assertThat(leakOf(Loaders.class, "lastingClass")).contains("class String", "as long as its loader");
        Engine.plain().selecting(selectMethod(Loaders.class, "dropped")).assertOutcomes("dropped passed");
    }

    static class OnAVirtualThread {
        static final Semaphore DONE = new Semaphore(0);

        @ExpectCollected
        Plugin plugin = new Plugin();

        @Test
        void test() throws Exception {
            Queue<Object> handOver = new ConcurrentLinkedQueue<>(List.of(plugin));
            Runnable parks = () -> {
                Object local = handOver.remove();
                try {
                    DONE.acquireUninterruptibly();
                } finally {
                    Reference.reachabilityFence(local);
                }
            };
            Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, parks);
            while (!DONE.hasQueuedThreads()) {
                Thread.sleep(1);
            }
        }
    }

    @Test
    void anObjectOnTheStackOfAParkedVirtualThreadIsALeak() {
        assumeTrue(Runtime.version().feature() >= 21, "This JDK has no virtual threads");
        try {
            String leak = leakOf(OnAVirtualThread.class, "test");

            assertThat(leak).containsPattern("virtual thread #\\d+|the heap dump does not show what holds it");
        } finally {
            OnAVirtualThread.DONE.release();
        }
    }
}
