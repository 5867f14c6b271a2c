package dev.galilean.setup;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.ListFile;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.TestAbortedException;

/** A shared step's value in a class's own code. */
class ClassValuesTest {
    record Container(String name) implements AutoCloseable {
        @Override
        public void close() {
            log("close " + name);
        }
    }

    private static RuntimeException thrown;

    @BeforeEach
    void startsWell() {
        thrown = null;
    }

    @WithSetup({"unasked", "container", "network", "own"})
    abstract static class Base {
        @OncePer(Scope.RUN)
        static String network() {
            log("network");
            return "net";
        }

        @OncePer(Scope.CLASS)
        static Container container(@FromSetup String network) {
            log("container");
            if (thrown != null) {
                throw thrown;
            }
            return new Container(network);
        }

        @OncePer(Scope.CLASS)
        static void unasked() {
            log("unasked");
        }

        Integer own() {
            return 1;
        }

        @Test
        void test(@FromSetup Container container) {
            log("test " + container.name());
        }
    }

    static class AroundAll extends Base {
        @BeforeAll
        static void start(@FromSetup Container container, @FromSetup Optional<Double> none) {
            log("before " + container.name() + " " + none);
        }

        @AfterAll
        static void stop(@FromSetup("container") Container container) {
            log("after " + container.name());
        }
    }

    static class Constructed extends Base {
        Constructed(@FromSetup Container container) {
            log("new " + container.name());
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class ConstructedOnce extends Constructed {
        ConstructedOnce(@FromSetup Container container) {
            super(container);
        }
    }

    @Test
    void askingInBeforeAllStartsOnlyTheStepsThatAreNeeded() {
        Engine.autoDetecting()
                .throughLauncher(AroundAll.class)
                .assertOutcomes("test passed")
                .assertCalls(
                        "network",
                        "container",
                        "before net Optional.empty",
                        "unasked",
                        "test net",
                        "after net",
                        "close net");
    }

    @ParameterizedTest
    @CsvSource({"false, default", "true, default", "false, test_method"})
    void theConstructorGetsTheSameValueAsTheTests(boolean perClass, String scope) {
        Engine.plain()
                .with("junit.jupiter.extensions.testinstantiation.extensioncontextscope.default", scope)
                .throughLauncher(perClass ? ConstructedOnce.class : Constructed.class)
                .assertOutcomes("test passed")
                .assertCalls("network", "container", "new net", "unasked", "test net", "close net");
    }

    @Test
    void aStepThatAbortsAbortsWhoeverAsks() {
        thrown = new TestAbortedException("no Docker");
        Engine.run(AroundAll.class).assertOutcomes("class aborted").assertCalls("network", "container");
        Engine.run(Constructed.class).assertOutcomes("test aborted");
    }

    @Test
    void aStepThatFailsCanBeRecordedForTheClass(@TempDir Path folder) {
        thrown = new IllegalStateException("no image");
        assertThat(Engine.run(Constructed.class).assertOutcomes("test failed").thrown())
                .hasCause(thrown);
        ListFile file = new ListFile(folder, ClassValuesTest.class);
        file.engine("record").throughLauncher(AroundAll.class).assertOutcomes("class aborted");
        assertThat(file.lines()).containsExactly("AroundAll[self] throws=IllegalStateException message=\"no image\"");
    }

    static class Ordinary extends Base {
        @BeforeAll
        static void start(@FromSetup Integer own) {}
    }

    static class OrdinaryInConstructor extends Base {
        OrdinaryInConstructor(@FromSetup("own") Optional<Integer> own) {}
    }

    @ParameterizedTest
    @ValueSource(classes = {Ordinary.class, OrdinaryInConstructor.class})
    void anOrdinaryStepsValueIsRefusedWithTheReason(Class<?> fixture) {
        Engine.run(fixture).assertRefused("@FromSetup", "own runs anew for each test", "@OncePer");
    }
}
