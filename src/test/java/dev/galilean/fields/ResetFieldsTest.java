package dev.galilean.fields;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.Mockito;
import org.mockito.junit.jupiter.MockitoExtension;

class ResetFieldsTest {
    @ResetFields
    @TestInstance(Lifecycle.PER_CLASS)
    @SuppressWarnings("JdkObsolete")
    static class State {
        int number = 1;
        String text;
        final int[] array = {1, 2};
        final List<String> list = new ArrayList<>();
        List<String> alias = list;
        final List<String> view = Collections.unmodifiableList(list);
        final List<String> immutable = List.of("a");
        final List<String> fixedSize = Arrays.asList("a", "b");
        final Map<String, Integer> map = new LinkedHashMap<>(Map.of("a", 1));
        final Map<String, Integer> sameKeys = new HashMap<>(Map.of("a", 1));
        final Set<String> keys = map.keySet();
        final Set<String> concurrent = ConcurrentHashMap.newKeySet();
        final Deque<String> queue = new ArrayDeque<>(List.of("a", "b"));
        final StringBuilder builder = new StringBuilder("a");
        final StringBuffer buffer = new StringBuffer("a");
        final AtomicInteger integer = new AtomicInteger(1);
        final AtomicLong longer = new AtomicLong(1);
        final AtomicBoolean flag = new AtomicBoolean();
        final AtomicReference<String> reference = new AtomicReference<>();
        final AtomicIntegerArray integers = new AtomicIntegerArray(1);
        final AtomicLongArray longs = new AtomicLongArray(1);
        final AtomicReferenceArray<String> references = new AtomicReferenceArray<>(1);
        final AtomicStampedReference<String> stamped = new AtomicStampedReference<>("a", 1);
        final AtomicMarkableReference<String> marked = new AtomicMarkableReference<>("a", false);
        final LongAdder adder = new LongAdder();
        final DoubleAdder sum = new DoubleAdder();

        @BeforeAll
        void start() {
            text = "started";
            list.add("started");
            adder.add(2);
            sum.add(2);
        }

        String state() {
            return Arrays.deepToString(new Object[] {
                number,
                text,
                array,
                list,
                alias == list,
                view,
                immutable,
                fixedSize,
                map,
                sameKeys,
                keys,
                concurrent,
                queue,
                builder,
                buffer,
                integer,
                longer,
                flag,
                reference,
                integers,
                longs,
                references,
                stamped.getReference(),
                stamped.getStamp(),
                marked.getReference(),
                marked.isMarked(),
                adder,
                sum
            });
        }

        void change() {
            log(state());
            number++;
            text = null;
            array[0]++;
            list.add("x");
            alias = new ArrayList<>();
            fixedSize.set(0, "x");
            map.clear();
            map.put("x", 2);
            sameKeys.put("a", 2);
            concurrent.add("x");
            queue.removeLast();
            builder.append('x');
            buffer.setLength(0);
            integer.set(5);
            longer.set(5);
            flag.set(true);
            reference.set("x");
            integers.set(0, 5);
            longs.set(0, 5);
            references.set(0, "x");
            stamped.set("x", 5);
            marked.set("x", true);
            adder.add(5);
            sum.add(5);
        }

        @Test
        void fails() {
            change();
            fail("x");
        }

        @RepeatedTest(2)
        void repeated() {
            change();
        }

        @TestFactory
        DynamicTest dynamic() {
            return dynamicTest("x", this::change);
        }

        @Nested
        class Inner {
            @RepeatedTest(2)
            void nested() {
                change();
            }
        }

        @AfterAll
        void stop() {
            log(state());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void testsOnASharedInstanceSeeTheSameStateInAnyOrder(int seed) {
        Results results = Engine.plain()
                .with("junit.jupiter.testmethod.order.default", MethodOrderer.Random.class.getName())
                .with("junit.jupiter.execution.order.random.seed", seed)
                .execute(State.class);
        State fresh = new State();
        fresh.start();
        assertThat(results.calls()).hasSize(7).containsOnly(fresh.state());
        assertThat(results.count("failed")).isOne();
    }

    @ResetFields
    @TestInstance(Lifecycle.PER_CLASS)
    static class Limits {
        static int runs;

        @Keep
        int kept;

        final List<List<String>> deep = new ArrayList<>(List.of(new ArrayList<>()));

        @Keep
        final Map<String, String> behind = new HashMap<>(Map.of("a", "b"));

        final Set<String> view = behind.keySet();
        String level = "outer";

        @BeforeAll
        void start() {
            runs = 0;
        }

        @RepeatedTest(2)
        void test() {
            log(runs++ + " " + kept++ + " " + deep + " " + view.size());
            deep.get(0).add("x");
            behind.put("c", "d");
        }

        @Nested
        @TestInstance(Lifecycle.PER_CLASS)
        class First {
            int own;

            @BeforeAll
            void start() {
                level = "first";
            }

            @RepeatedTest(2)
            void test() {
                log(level + own++);
                level = "changed";
            }
        }

        @Nested
        class Second {
            @Test
            void test() {
                log(level);
            }
        }
    }

    @Test
    void goesOneLevelDeepAndHasABaselineForEachNestedClass() {
        run(Limits.class).assertCalls("0 0 [[]] 1", "1 1 [[x]] 2", "first0", "first0", "outer");
    }

    @ResetFields(statics = true)
    static class Statics {
        static final List<String> REGISTRY = new ArrayList<>();
        static int counter;

        Statics() {
            REGISTRY.add("constructed");
        }

        @BeforeAll
        static void start() {
            counter = 10;
        }

        @Test
        @Disabled
        void disabled() {}

        @RepeatedTest(2)
        void test() {
            log(counter++ + " " + REGISTRY);
        }
    }

    @Test
    void staticsAreResetInEitherLifecycle() {
        run(Statics.class).assertCalls("10 [constructed]", "10 [constructed]");
        assertThat(Statics.REGISTRY).isEmpty();
        Engine.plain()
                .with("junit.jupiter.testinstance.lifecycle.default", "per_class")
                .execute(Statics.class)
                .assertCalls("10 [constructed]", "10 [constructed]");
        Statics.REGISTRY.clear();
    }

    static class Service {
        final Supplier<String> source;

        Service(Supplier<String> source) {
            this.source = source;
        }
    }

    @TestInstance(Lifecycle.PER_CLASS)
    abstract static class Injected {
        @Mock
        Supplier<String> source;

        @InjectMocks
        Service service;

        @TempDir
        Path folder;

        @RepeatedTest(3)
        void test() throws IOException {
            Mockito.when(source.get()).thenReturn("x");
            assertEquals("x", service.source.get());
            Mockito.verify(source).get();
            Files.createFile(folder.resolve("once"));
        }
    }

    @ResetFields
    @ExtendWith(MockitoExtension.class)
    static class OursFirst extends Injected {}

    @ExtendWith(MockitoExtension.class)
    @ResetFields
    static class OursLast extends Injected {}

    @Test
    void fieldsThatOthersInjectForEachTestStayRight() {
        assertThat(run(OursFirst.class, OursLast.class).count("passed")).isEqualTo(6);
    }

    static class Base {
        int state;

        @Test
        void test() {
            log("ran");
        }
    }

    @ResetFields
    static class PerMethod extends Base {}

    @ResetFields(statics = true)
    static class NoStatics extends Base {}

    @ResetFields
    @TestInstance(Lifecycle.PER_CLASS)
    @Execution(ExecutionMode.CONCURRENT)
    static class Concurrent extends Base {}

    @ResetFields
    @TestInstance(Lifecycle.PER_CLASS)
    static class Sequential extends Base {}

    @ResetFields
    static class ForNested extends Base {
        @Nested
        @TestInstance(Lifecycle.PER_CLASS)
        class Inner {
            @RepeatedTest(2)
            void test() {
                log(state++);
            }
        }
    }

    @Test
    void isRefusedWhereItCanDoNothingOrWouldDoHarm() {
        run(PerMethod.class).assertRefused("@ResetFields on PerMethod", "nothing to reset", "PER_CLASS");
        run(NoStatics.class).assertRefused("there is no static field");
        Engine.plain().parallel().execute(Concurrent.class).assertRefused("run concurrently", "SAME_THREAD");
        run(Concurrent.class).assertOutcomes("test passed");
        Engine.plain().parallel().execute(Sequential.class).assertOutcomes("test passed");
        run(ForNested.class).assertCalls("ran", "0", "0");
    }

    @ResetFields(statics = true)
    static class StaticsOfNested {
        @Nested
        class Inner {
            static int counter;

            @RepeatedTest(2)
            void test() {
                log(counter++);
            }
        }
    }

    @ResetFields
    static class NothingNested extends Base {
        @Nested
        @TestInstance(Lifecycle.PER_METHOD)
        class Inner {
            @Test
            void test() {
                log("ran");
            }
        }
    }

    @Test
    void mayBeMeantForANestedClassAlone() {
        run(StaticsOfNested.class).assertCalls("0", "0");
        run(NothingNested.class).assertRefused("nothing to reset");
    }

    static class BaseRegistry extends Thread {
        static int inherited;
    }

    static class SubRegistry extends BaseRegistry {}

    @ResetFields(staticsOf = SubRegistry.class)
    static class InheritedStatics {
        @RepeatedTest(2)
        void test() {
            assertThat(BaseRegistry.inherited++).isZero();
        }
    }

    @Test
    void anotherClassesInheritedStaticsAreResetAsFarAsTheyAreOpen() {
        run(InheritedStatics.class).assertOutcomes("test[1] passed", "test[2] passed");
    }
}
