package dev.galilean.internal.agent;

import dev.galilean.internal.junit.Settings;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Picks the classes to change. This runs while the JVM starts and for each class that it loads, so it links no lambda and
 * needs no class of JUnit's.
 */
public final class Agent implements ClassFileTransformer {
    private final Instrumentation instrumentation;
    private final @Nullable ProtectionDomain own = Agent.class.getProtectionDomain();

    Agent(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
    }

    /** The JVM calls this for {@code -javaagent}. */
    @SuppressWarnings("exports")
    public static void premain(@Nullable String unused, Instrumentation instrumentation) {
        if (!System.getProperty(Settings.DETAILS_VALUES, "").strip().equalsIgnoreCase("false") && Recorder.start()) {
            // One that can retransform comes after those that cannot. JaCoCo knows a class by its bytes.
            instrumentation.addTransformer(new Agent(instrumentation), true);
        }
    }

    @Override
    public byte @Nullable [] transform(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null || name == null || domain == own || !isOfAFolder(domain) || !AssertingCalls.mayBeIn(bytes)) {
            return null;
        }
        try {
            // A loader may have a copy of the jar of its own, or not see any.
            Class<?> recorder = Class.forName(Recorder.class.getName(), false, loader);
            byte[] changed = ClassChange.of(bytes);
            if (changed != null) {
                connect(module, recorder);
            }
            return changed;
        } catch (ClassNotFoundException | RuntimeException | LinkageError cannotBeChanged) {
            return null;
        }
    }

    private static boolean isOfAFolder(@Nullable ProtectionDomain domain) {
        CodeSource source = domain == null ? null : domain.getCodeSource();
        URL location = source == null ? null : source.getLocation();
        return location != null
                && location.getProtocol().equals("file")
                && location.getPath().endsWith("/");
    }

    private void connect(Module module, Class<?> recorder) {
        Module ours = recorder.getModule();
        if (!module.canRead(ours)) {
            instrumentation.redefineModule(module, Set.of(ours), Map.of(), Map.of(), Set.of(), Map.of());
        }
        if (!ours.isExported(recorder.getPackageName(), module)) {
            instrumentation.redefineModule(
                    ours, Set.of(), Map.of(recorder.getPackageName(), Set.of(module)), Map.of(), Set.of(), Map.of());
        }
    }
}
