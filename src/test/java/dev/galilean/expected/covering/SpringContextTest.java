package dev.galilean.expected.covering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import dev.galilean.testkit.WayIn;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;

/** Spring tells only the first test why a context has failed to load. Each run here has classes of its own. */
class SpringContextTest {
    private static final String SOURCE = """
            import org.springframework.context.annotation.*;
            import org.springframework.test.context.*;
            @Configuration(proxyBeanMethods = false)
            class Beans { @Bean String till() { throw THROWN; } }
            @ContextConfiguration(classes = Beans.class)
            abstract class InSpring { void start() { new TestContextManager(getClass()).getTestContext().getApplicationContext(); } }
            class A extends InSpring { @Test void one() { start(); } @Test void two() { start(); } }
            class B extends InSpring { @BeforeEach void setUp() { start(); } @Test void three() {} }
            class C extends InSpring { @Test void four() { assertDoesNotThrow(this::start); } }
            """;
    private static final String KNOWN = "new IllegalArgumentException(\"the known bug\")";

    @TempDir
    Path folder;

    private WayIn way = WayIn.AUTO_DETECTION;

    private ListFile file() {
        return new ListFile(folder.resolve("list.txt"), "p.");
    }

    private Results run(String mode, String thrown, String... order) throws Exception {
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = Sources.compile(
                Files.createTempDirectory(folder, "classes"), Map.of("p", SOURCE.replace("THROWN", thrown)))) {
            Thread.currentThread().setContextClassLoader(loader);
            return way.engine(file(), mode)
                    .selecting(Stream.of(order)
                            .map(name -> DiscoverySelectors.selectClass(loader, "p." + name))
                            .toArray(DiscoverySelector[]::new));
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }

    @Test
    void eachTestOfAContextIsRecordedWithItsCauseAndHoldsInAnyOrder() throws Exception {
        run("record", KNOWN, "A", "B", "C");
        assertThat(file().lines())
                .hasSize(4)
                .allMatch(line -> line.endsWith(" cause=IllegalArgumentException cause-message=\"the known bug\""));
        run("strict", KNOWN, "C", "B", "A")
                .assertOutcomes("one aborted", "two aborted", "three aborted", "four aborted");
    }

    @ParameterizedTest
    @EnumSource
    void anotherReasonIsRedInEachClassThatSharesTheContext(WayIn wayIn) throws Exception {
        way = wayIn;
        run("record", KNOWN, "A", "B", "C");
        Results results = run("strict", "new ArithmeticException(\"a new bug\")", "B", "A", "C");
        assertThat(results.count("failed")).isEqualTo(4);
        assertThat(results.notes("two")).contains("now    : cause=ArithmeticException cause-message=\"a new bug\"");
    }

    @Test
    void theFirstTestNeedNotBeListedForItsCauseToCount() throws Exception {
        file().write("B cause=IllegalArgumentException");
        run("strict", KNOWN, "A", "B").assertOutcomes("one failed", "two failed", "three aborted");
        run("strict", "new ArithmeticException()", "A", "B").assertOutcomes("one failed", "two failed", "three failed");
    }
}
