package dev.galilean.fields;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.isolation.ResetGlobals;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.Scope;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.Engine;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.regex.Pattern;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What {@code staticsOf} restores inside the project's own objects, and what it leaves to a shared step. */
class ResetSingletonsTest {
    static class Limits {
        int most = 5;
    }

    static class Config {
        static final Config INSTANCE = new Config();
        int rate = 20;
        final List<Limits> limits = new ArrayList<>(List.of(new Limits()));

        @Keep
        int calls;

        Config self = this;
    }

    @SuppressWarnings("ImmutableEnumChecker")
    enum Registry {
        INSTANCE;
        final Map<String, Integer> rates = new HashMap<>();
        String user;
    }

    @ResetFields(staticsOf = {Config.class, Registry.class})
    static class Singletons {
        @RepeatedTest(2)
        void test() {
            log(Config.INSTANCE.rate + " " + Config.INSTANCE.limits.get(0).most + " " + Registry.INSTANCE.rates
                    + Registry.INSTANCE.user + " " + Config.INSTANCE.calls++);
            Config.INSTANCE.rate = 0;
            Config.INSTANCE.limits.remove(0).most = 0;
            Registry.INSTANCE.rates.put("EUR", 1);
            Registry.INSTANCE.user = "admin";
        }
    }

    @Test
    void aSingletonAndAnEnumsConstantAreRestored() {
        Engine.run(Singletons.class).assertCalls("20 5 {}null 0", "20 5 {}null 1");
    }

    static class Pool {
        ExecutorService threads;
        boolean isStarted;
    }

    static class Service {
        final Pool pool = new Pool();
        int calls;
    }

    static class Lazy {
        Object connection;
    }

    static class Services {
        static final Service SERVICE = new Service();
        static final Lazy LAZY = new Lazy();
    }

    @ResetFields(staticsOf = Services.class)
    static class WithResources {
        @RepeatedTest(2)
        void test() {
            log(Services.SERVICE.calls++ + " " + Services.SERVICE.pool.isStarted + " "
                    + (Services.LAZY.connection != null));
            Services.SERVICE.pool.isStarted = true;
            Services.LAZY.connection = InputStream.nullInputStream();
        }
    }

    @Test
    void anObjectWithAResourceOrAThreadIsLeftAsItIs() {
        Engine.run(WithResources.class).assertCalls("0 false false", "1 true true");
    }

    static class Constants {
        static final List<String> NAMES = List.of("a");
        static final Service SERVICE = new Service();
        static final Pattern PATTERN = Pattern.compile("a");
    }

    @ResetFields(staticsOf = Constants.class)
    static class Pointless {
        @Test
        void test() {}
    }

    @Test
    void aClassInWhichNothingCanBeRestoredIsMisuse() {
        Engine.run(Pointless.class)
                .assertRefused("staticsOf = Constants.class", "nothing in that class can be restored");
    }

    @ResetFields(statics = true)
    @ResetGlobals
    @WithSetup("connect")
    static class SharedStep {
        static final List<String> TABLES = new ArrayList<>();
        static Object database;
        static int instances;

        SharedStep() {
            instances++;
        }

        @OncePer(Scope.CLASS)
        static void connect() {
            database = "db";
            TABLES.add("pet");
            System.setProperty("shop.url", "h2");
        }

        @RepeatedTest(2)
        void test() {
            log(database + " " + TABLES + " " + instances + " " + System.setProperty("shop.url", "other"));
            TABLES.add("vet");
        }
    }

    @Test
    void whatASharedStepHasSetLastsAsLongAsTheStep() {
        Engine.run(SharedStep.class).assertCalls("db [pet] 1 h2", "db [pet] 1 h2");

        assertThat(System.getProperty("shop.url")).isNull();
    }

    static class LeaksAValue {
        static final List<Object> KEPT = new ArrayList<>();

        @SuppressWarnings("ThreadLocalUsage")
        @ExpectCollected
        ThreadLocal<Object> local = new ThreadLocal<>();

        @Test
        void leaks() {
            local.set(new Object());
            KEPT.add(local.get());
        }

        @Test
        void letsGo() {
            local.set(new Object());
        }
    }

    @Test
    @Tag("slow")
    void theValueOfAThreadLocalIsWatchedForALeak() {
        Engine.plain()
                .with("galilean.fields.max-dump", 0)
                .execute(LeaksAValue.class)
                .assertOutcomes("leaks failed", "letsGo passed");
    }

    static class OnDemand {
        static boolean debug;
        int calls;

        private static class Holder {
            static final OnDemand INSTANCE = new OnDemand();
        }

        static class Unrelated {
            static int calls;
        }
    }

    static class OnlyOnDemand {
        int calls;

        private static class Holder {
            static final OnlyOnDemand INSTANCE = new OnlyOnDemand();
        }
    }

    @ResetFields(staticsOf = {OnDemand.class, OnlyOnDemand.class})
    static class Holders {
        @RepeatedTest(2)
        void test() {
            log(OnDemand.Holder.INSTANCE.calls++ + " " + OnlyOnDemand.Holder.INSTANCE.calls++ + " " + OnDemand.debug
                    + " " + OnDemand.Unrelated.calls++);
            OnDemand.debug = true;
        }
    }

    @Test
    void soIsASingletonThatANestedClassHolds() {
        Engine.run(Holders.class).assertCalls("0 0 false 0", "0 0 false 1");
    }
}
