package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.galilean.details.FailureDetailsExtension;
import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.expected.KnownIssues;
import dev.galilean.setup.OnlyFor;
import dev.galilean.testkit.CodecSuite;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.converter.ConvertWith;
import org.junit.jupiter.params.converter.TypedArgumentConverter;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Being there changes no result, and keeps nothing alive. */
class HarmlessTest {
    static class Plain {
        @Test
        void passes() {}

        @Test
        void fails() {
            fail("x");
        }
    }

    @Test
    void aSignatureThatNamesAnAbsentClassFailsNothing(@TempDir Path folder) throws Exception {
        String source = """
                class Absent {}
                enum AbsentLevel { LOW }
                @Retention(RetentionPolicy.RUNTIME) @interface Leveled { AbsentLevel value(); }
                interface Contract {
                    default Object optional() { return (java.util.function.Consumer<Absent>) absent -> {}; }
                    @Test default void inherited() {}
                }
                interface Hooked {
                    default Object optional() { return (java.util.function.Consumer<Absent>) absent -> {}; }
                    @OnFailure default void hook() { dev.galilean.testkit.Calls.log("hook"); }
                }
                class WithHook implements Hooked {
                    @Test void fails() { fail(); }
                }
                class ByLambda implements Contract {
                    @Test void fails() { throw new NullPointerException(); }
                }
                class ByParameter {
                    void helper(@Leveled(AbsentLevel.LOW) int n) {}
                    @Test void passes() {}
                }
                @Galilean class ByMember {
                    static class Optional extends Absent {}
                    @BeforeEach @OnlyFor(tests = "passes") void setUp() { dev.galilean.testkit.Calls.log("set up"); }
                    @Test void passes() {}
                }
                """;
        try (URLClassLoader loader = Sources.compile(folder, Map.of("optional", source))) {
            Files.delete(folder.resolve("optional/Absent.class"));
            Files.delete(folder.resolve("optional/AbsentLevel.class"));
            Engine engine = Engine.autoDetecting()
                    .with("galilean.expected.file", Files.createFile(folder.resolve("list.txt")))
                    .with("galilean.fields.release", true);
            Results byLambda = engine.throughLauncher(loader.loadClass("optional.ByLambda"))
                    .assertOutcomes("inherited passed", "fails failed");
            assertThat(byLambda.thrown())
                    .isInstanceOf(NullPointerException.class)
                    .hasNoSuppressedExceptions();
            engine.throughLauncher(loader.loadClass("optional.WithHook")).assertCalls("hook");
            engine.throughLauncher(loader.loadClass("optional.ByParameter")).assertOutcomes("passes passed");
            engine.throughLauncher(loader.loadClass("optional.ByMember"))
                    .assertOutcomes("passes passed")
                    .assertCalls("set up");
        }
    }

    /** Runs a fixture from ten loaders that each hold the pack, with JUnit in their parent. */
    static class Reloading {
        public static void main(String[] paths) throws Exception {
            List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
            for (int i = 0; i < 10; i++) {
                loaders.add(runOnce(paths));
            }
            for (int i = 0; i < 5; i++) {
                System.gc();
                Thread.sleep(20);
            }
            System.out.println("alive: "
                    + loaders.stream().filter(loader -> loader.get() != null).count());
        }

        private static WeakReference<ClassLoader> runOnce(String[] paths) throws Exception {
            try (URLClassLoader loader = new URLClassLoader(new URL[] {
                Path.of(paths[0]).toUri().toURL(), Path.of(paths[1]).toUri().toURL()
            })) {
                Thread.currentThread().setContextClassLoader(loader);
                LauncherFactory.create()
                        .execute(LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(loader.loadClass("reloaded.Using")))
                                .build());
                Thread.currentThread().setContextClassLoader(ClassLoader.getSystemClassLoader());
                return new WeakReference<>(loader);
            }
        }
    }

    @Test
    @Tag(Fork.TAG)
    void withJUnitInAParentLoaderNoTestLoaderIsKeptAlive(@TempDir Path folder) throws Exception {
        // With no annotation of ours, since JUnit itself keeps the annotation types that it has looked at.
        Sources.compile(folder, Map.of("reloaded", """
                class Using {
                    @Test void known(KnownIssues known) { known.expectFailure("x", () -> fail("x")); }
                    @Test void described() throws IOException { throw new java.nio.file.NoSuchFileException("x"); }
                }
                """)).close();
        String pack = Path.of(Galilean.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        String output = CodecSuite.withoutPack(CodecSuite.current())
                .autoDetecting()
                .option("-XX:SoftRefLRUPolicyMSPerMB=0")
                .main(Reloading.class, pack, folder.toString())
                .output();
        assertThat(output.lines().filter(line -> line.equals("Galilean: 1 expected failure")))
                .as(output)
                .hasSize(10);
        assertThat(output).containsPattern("alive: 0\\b");
    }

    static class ChangesLoader {
        static ClassLoader other;

        @Test
        void fails() {
            Thread.currentThread().setContextClassLoader(other);
            fail("x");
        }
    }

    @Test
    void aDefaultFileThatOnlyATestsOwnClassLoaderShowsCoversNothing(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("galilean-expected-failures.txt"), ChangesLoader.class.getName());
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, own)) {
            ChangesLoader.other = loader;
            Results results =
                    Engine.autoDetecting().throughLauncher(ChangesLoader.class).assertOutcomes("fails failed");
            assertThat(results.output()).isEmpty();
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }

    static class Conditional {
        @BeforeEach
        @OnlyFor(tags = "x")
        void setUp() {}

        @Test
        void test() {}
    }

    @Test
    void aDryRunWarnsOfNothing(@TempDir Path folder) {
        assertThat(Engine.autoDetecting()
                        .with("junit.platform.execution.dryRun.enabled", true)
                        .with("galilean.expected.mode", "record")
                        .with("galilean.expected.file", folder.resolve("list.txt"))
                        .throughLauncher(Conditional.class)
                        .assertOutcomes("test skipped")
                        .output())
                .isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @ExtendWith({ExpectedFailureExtension.class, FailureDetailsExtension.class})
    static class AsksLate {
        @ParameterizedTest
        @ValueSource(strings = "row")
        void fails(@ConvertWith(Shouting.class) String word) {
            fail("x");
        }

        @TestFactory
        DynamicTest makes() {
            return dynamicTest("x", () -> {
                throw new SQLException("x", "23505");
            });
        }

        @Test
        void marks(KnownIssues known) {
            known.expectFailure("known");
            fail("x");
        }
    }

    static class Shouting extends TypedArgumentConverter<String, String> {
        Shouting() {
            super(String.class, String.class);
        }

        @Override
        protected String convert(String word) {
            return word + "!";
        }
    }

    @Test
    void aTestThatAsksNothingUntilItRunsGetsAllTheSame() {
        Results results =
                Engine.run(AsksLate.class).assertOutcomes("fails[1] failed", "makes[1] failed", "marks aborted");
        assertThat(results.details("fails[1]")).singleElement().asString().contains("arguments", "row!");
        assertThat(results.details("makes[1]")).anyMatch(line -> line.contains("23505"));
    }
}
