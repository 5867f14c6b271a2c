package dev.galilean.fields;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.Mockito;

/** Dumps the heap of the JVM that it runs in. {@link LeakChainTest} runs it in small ones, and PIT as it is. */
class ChainChecks {
    static final class Session {}

    static final class Bus {
        static final Bus INSTANCE = new Bus();
        static final ThreadLocal<Object> CURRENT = new ThreadLocal<>();
        static final List<Object> OTHERS = new ArrayList<>();
        final Map<String, List<Supplier<Object>>> listeners = new HashMap<>();

        void listen(String topic, Session session) {
            listeners.put(topic, new ArrayList<>(List.<Supplier<Object>>of(() -> session)));
        }
    }

    @AfterEach
    void letGo() {
        Bus.INSTANCE.listeners.clear();
        Bus.CURRENT.remove();
        Bus.OTHERS.clear();
        Held.LISTENERS.clear();
    }

    static class Leaking {
        @ExpectCollected
        Session session = new Session();

        @Test
        void listener() {
            Bus.INSTANCE.listen("checkout", session);
        }

        @Test
        void secret() {
            Bus.INSTANCE.listen("a\nb password=hunter2", session);
        }

        @Test
        void threadLocal() {
            Bus.CURRENT.set(session);
        }

        @Test
        void weak() {
            Bus.OTHERS.add(new WeakReference<>(session));
        }
    }

    @Test
    void namesTheHolder() {
        Results results = Engine.launch(Leaking.class)
                .assertOutcomes("listener failed", "secret failed", "threadLocal failed", "weak passed");

        assertThat(results.thrown("listener")).hasMessage("""
    @ExpectCollected on Leaking.session: its dev.galilean.fields.ChainChecks$Session is still reachable:
      static ChainChecks$Bus.INSTANCE
        .listeners["checkout"][0]   a lambda in ChainChecks$Bus
        captures                    ChainChecks$Session""");
        assertThat(results.thrown("secret"))
                .hasMessageContaining("[\"a\\nb password=")
                .hasMessageNotContaining("hunter2");
        assertThat(results.thrown("threadLocal"))
                .hasMessageContaining("thread \"" + Thread.currentThread().getName());
    }

    static class TwoLeaks {
        @ExpectCollected
        Session first = new Session();

        @ExpectCollected
        Session second = new Session();

        @RepeatedTest(11)
        void test() {
            Bus.OTHERS.addAll(List.of(first, second));
        }
    }

    @Test
    @Tag("slow")
    void makesOneDumpForAllLeaksOfATestAndTenAtMost() {
        Results results = Engine.launch(TwoLeaks.class);

        assertThat(results.thrown("test[10]")).hasMessageContainingAll("Bus.OTHERS[18]", "Bus.OTHERS[19]");
        assertThat(results.thrown("test[11]"))
                .hasMessageContainingAll("first", "second", "has made its ten heap dumps.")
                .hasMessageNotContaining("OTHERS");
    }

    static class HeldByOthers {
        @ExpectCollected
        Object value;

        static Stream<Session> sessions() {
            return Stream.of(new Session());
        }

        @ParameterizedTest
        @MethodSource("sessions")
        void argument(Session session) {
            value = session;
        }

        @Test
        void number() {
            value = 7;
        }

        @Test
        void literal() {
            value = "a literal of this test alone";
        }

        @Test
        void soft() {
            value = new Session();
            Bus.OTHERS.add(new SoftReference<>(value));
        }
    }

    @Test
    @Tag("slow")
    void saysIfTheHolderIsJUnitOrTheJdk() {
        Results results = Engine.launch(HeldByOthers.class);

        assertThat(results.thrown("argument[1]")).hasMessageContaining("JUnit holds it");
        assertThat(results.thrown("soft")).hasMessageContaining("softly");
        assertThat(results.thrown("number")).hasMessageContaining("The JDK caches literals and small numbers");
        assertThat(results.thrown("literal")).hasMessageContaining("The JDK caches literals and small numbers");
    }

    static class Held {
        static final List<Runnable> LISTENERS = new ArrayList<>();
        static final IntSupplier MOCK = Mockito.mock(IntSupplier.class);
        int answer = 42;

        @RepeatedTest(2)
        void listens() {
            LISTENERS.add(() -> answer++);
        }

        @Nested
        class Stubbing {
            @Test
            void stubs() {
                Mockito.when(MOCK.getAsInt()).thenAnswer(call -> hashCode());
            }
        }
    }

    static class Free {
        @Test
        void test() {
            assertThat(this).isNotNull();
        }
    }

    static class Reported {
        @SuppressWarnings({"ClassCanBeStatic", "serial"})
        final class Inner extends RuntimeException {
            @Override
            public String getMessage() {
                return Reported.this.getClass().getName();
            }
        }

        @Test
        void test() {
            throw new Inner();
        }
    }

    @Test
    void listsFinishedInstancesThatAreAliveWithTheMostFirst() {
        Results results = reporting().throughLauncher(Held.class, Reported.class, Free.class);

        assertThat(results.count("passed")).isEqualTo(4);
        assertThat(results.output())
                .containsSubsequence(
                        "Galilean: finished test instances that are still alive: 5 of 6",
                        "3 x " + Held.class.getName(),
                        "LISTENERS",
                        "1 x " + Held.Stubbing.class.getName(),
                        "Mockito holds it",
                        "1 x " + Reported.class.getName(),
                        "outer instance")
                .doesNotContain(Free.class.getName(), "no chain", "more classes");
        assertThat(reporting().throughLauncher(Free.class).output())
                .startsWith(
                        "Galilean: finished test instances that are still alive: 0 of 1\nGalilean: the run has ended");
    }

    @Test
    void listsThemWithoutChainsIfDumpsAreOff() {
        assertThat(reporting()
                        .with("galilean.fields.max-dump", 0)
                        .throughLauncher(Reported.class)
                        .output())
                .contains("1 x " + Reported.class.getName(), "heap dumps are off (galilean.fields.max-dump).");
    }

    private static Engine reporting() {
        return Engine.autoDetecting().with("galilean.fields.leaks", "report");
    }
}
