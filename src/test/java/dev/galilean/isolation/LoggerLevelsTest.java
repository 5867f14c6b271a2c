package dev.galilean.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.Sources;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code @ResetGlobals} puts back the levels of loggers, with the real libraries. */
@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class LoggerLevelsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        java.util.logging | Logger.getLogger(name).setLevel(Level.OFF) | Logger.getLogger(name).isLoggable(Level.SEVERE) |
        ch.qos.logback.classic | ((Logger) org.slf4j.LoggerFactory.getLogger(name.isEmpty() ? "ROOT" : name)).setLevel(Level.OFF) | org.slf4j.LoggerFactory.getLogger(name).isErrorEnabled() | logback-classic-1.6.6 logback-core-1.6.6
        org.apache.logging.log4j | org.apache.logging.log4j.core.config.Configurator.setLevel(name, Level.OFF) | LogManager.getLogger(name).isErrorEnabled() | log4j-api-2.26.1 log4j-core-2.26.1
        org.apache.logging.log4j | ((org.apache.logging.log4j.core.Logger) LogManager.getLogger(name)).setLevel(Level.OFF) | LogManager.getLogger(name).isErrorEnabled() | log4j-api-2.26.1 log4j-core-2.26.1
        """)
    void aLevelThatATestSetsIsGoneAfterItAndOneOfItsClassStays(
            String library, String silence, String logs, String jars, @TempDir Path folder) throws IOException {
        List<String> added = jars == null
                ? List.of()
                : Stream.of(jars.split(" "))
                        .map(name -> Fork.otherJar(name).toString())
                        .toList();
        Fork fork = new Fork()
                .classPath(
                        entries -> Stream.concat(entries.filter(entry -> !entry.contains("slf4j-nop")), added.stream()))
                .alsoOnClassPath(folder);
        Sources.compile(
                        folder,
                        Map.of("p", """
        import %s.*;
        @ResetGlobals @TestMethodOrder(MethodOrderer.MethodName.class) class Suite {
          static final Object KEPT = List.of(java.util.logging.Logger.getLogger("shop"), java.util.logging.Logger.getLogger("quiet"));
          static void silence(String name) { %s; }
          static boolean logs(String name) { return %s; }
          @BeforeAll static void all() { silence("quiet"); }
          @Test void a() { silence(""); silence("shop"); assertFalse(logs("shop")); }
          @Test void b() { assertTrue(logs("shop") && logs("other")); assertFalse(logs("quiet")); }
        }""".formatted(library, silence, logs)),
                        Sources.Compiler.JAVAC,
                        "-cp",
                        System.getProperty("java.class.path")
                                + File.pathSeparator
                                + String.join(File.pathSeparator, added))
                .close();

        Fork.Ended ended = fork.main(ForkedSuite.class, "p.Suite");

        assertThat(ended.outcomes()).as(ended.output()).containsExactly("a passed", "b passed");
    }
}
