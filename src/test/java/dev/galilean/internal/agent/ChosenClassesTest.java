package dev.galilean.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which classes the agent changes. {@link AgentTest} has a real JVM hand them over. */
class ChosenClassesTest {
    private static final String SUITE = """
            class Suite { @Test void test() { int n = 1; assertEquals(2, n); } }
            class Plain { void check(int n) { assertSize(n); } void assertSize(int n) {} }
            class Passive { @Test void test() {} }
            class Literal { @Test void test() { assertEquals(1, 2); } }
            class Constructing { Constructing(int n) { try { assertEquals(1, n); } catch (Error e) { n++; } } }
            class Catching { @Test void test() { try { test(); } catch (IllegalStateException e) { test(); } finally { test(); } } }""";
    private static final ClassLoader LOADER = ChosenClassesTest.class.getClassLoader();

    private final List<String> calls = new ArrayList<>();

    @TempDir
    Path folder;

    private byte[] classFile(String name) throws IOException {
        Sources.compile(folder, Map.of("p", SUITE), Sources.Compiler.JAVAC, "-g")
                .close();
        return Files.readAllBytes(folder.resolve("p/" + name + ".class"));
    }

    private static ProtectionDomain from(String url) throws IOException {
        return new ProtectionDomain(
                new CodeSource(url == null ? null : URI.create(url).toURL(), (CodeSigner[]) null), null);
    }

    private boolean changes(Module module, ClassLoader loader, String name, ProtectionDomain domain, byte[] bytes) {
        Object jvm =
                Proxy.newProxyInstance(LOADER, new Class<?>[] {Instrumentation.class}, (proxy, method, arguments) -> {
                    calls.add(method.getName() + " " + ((Module) arguments[0]).getName() + " reads "
                            + ((Set<?>) arguments[1]).size());
                    return null;
                });
        return new Agent((Instrumentation) jvm).transform(module, loader, name, null, domain, bytes) != null;
    }

    private boolean changes(ClassLoader loader, String name, ProtectionDomain domain, byte[] bytes) {
        return changes(LOADER.getUnnamedModule(), loader, name, domain, bytes);
    }

    @Test
    void onlyAClassFromAFolderWhoseLoaderSeesTheJarIsChanged() throws IOException {
        byte[] suite = classFile("Suite");
        ProtectionDomain classes = from("file:/shop/classes/");

        assertThat(changes(LOADER, "p/Suite", classes, suite)).isTrue();
        for (ProtectionDomain other : Arrays.asList(
                from("file:/shop.jar"),
                from("jar:file:/shop.jar!/"),
                from(null),
                new ProtectionDomain(null, null),
                null,
                Agent.class.getProtectionDomain())) {
            assertThat(changes(LOADER, "p/Suite", other, suite)).as("%s", other).isFalse();
        }
        assertThat(changes(null, "p/Suite", classes, suite)).isFalse();
        assertThat(changes(ClassLoader.getPlatformClassLoader(), "p/Suite", classes, suite))
                .isFalse();
        assertThat(changes(LOADER, null, classes, suite)).isFalse();
        assertThat(calls).isEmpty();
    }

    @Test
    void aClassWithNothingToWatchStaysAsItIs() throws IOException {
        for (String name : List.of("Plain", "Passive", "Literal", "Constructing", "Catching")) {
            assertThat(changes(LOADER, "p/" + name, from("file:/shop/classes/"), classFile(name)))
                    .as(name)
                    .isFalse();
        }
    }

    @Test
    void soDoesOneThatIsBrokenOrTooOldOrTooNew() throws IOException {
        byte[] suite = classFile("Suite");
        ProtectionDomain classes = from("file:/shop/classes/");

        assertThat(changes(LOADER, "p/Suite", classes, Arrays.copyOf(suite, suite.length - 30)))
                .isFalse();
        for (int version : new int[] {50, 51, 120}) {
            suite[7] = (byte) version;
            assertThat(changes(LOADER, "p/Suite", classes, suite))
                    .as("version %d", version)
                    .isEqualTo(version == 51);
        }
    }

    @Test
    void theAgentStartsOnceUnlessValuesAreOff() throws ReflectiveOperationException {
        Instrumentation jvm = (Instrumentation)
                Proxy.newProxyInstance(LOADER, new Class<?>[] {Instrumentation.class}, (proxy, method, arguments) -> {
                    calls.add(method.getName() + " that retransforms: " + arguments[1]);
                    return null;
                });
        try {
            System.setProperty("galilean.details.values", " False");
            Agent.premain(null, jvm);
            assertThat(Recorder.isOn()).isFalse();
            assertThat(calls).isEmpty();

            System.clearProperty("galilean.details.values");
            Agent.premain(null, jvm);
            Agent.premain(null, jvm);
            assertThat(Recorder.isOn()).isTrue();
            assertThat(calls).containsExactly("addTransformer that retransforms: true");
        } finally {
            System.clearProperty("galilean.details.values");
            Field isOn = Recorder.class.getDeclaredField("IS_ON");
            isOn.setAccessible(true);
            ((AtomicBoolean) isOn.get(null)).set(false);
        }
    }

    @Test
    void aNamedModuleIsMadeToReadOurs() throws IOException {
        Module named = java.sql.Date.class.getModule();

        assertThat(changes(named, LOADER, "p/Passive", from("file:/shop/classes/"), classFile("Passive")))
                .isFalse();
        assertThat(calls).isEmpty();
        assertThat(changes(named, LOADER, "p/Suite", from("file:/shop/classes/"), classFile("Suite")))
                .isTrue();
        assertThat(calls).containsExactly("redefineModule java.sql reads 1");
    }
}
