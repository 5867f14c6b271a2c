package dev.galilean.launch;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.junit.Settings;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Fails a run that asks for Galilean on a JUnit that is too old. It links nothing of Jupiter's, which may be absent. */
final class OldJUnitListener implements TestExecutionListener {
    // Constants, so that their class is not loaded.
    private static final List<String> KEYS = List.of(
            Settings.SHORT_MODE,
            Settings.EXPECTED_MODE,
            Settings.EXPECTED_FILE,
            Settings.EXPECTED_DISABLED,
            Settings.REPORT_JSON,
            Settings.REPORT_MARKDOWN,
            Settings.FIELDS_RELEASE,
            Settings.FIELDS_LEAKS,
            Settings.THREADS,
            Settings.POLLUTERS);

    private final Set<Class<?>> read = ConcurrentHashMap.newKeySet();
    private volatile boolean isAskedFor;

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        isAskedFor = isAskedFor
                || isAskedFor(key -> plan.getConfigurationParameters().get(key).orElse(""));
    }

    /** Whether a setting or the default file asks for Galilean. */
    static boolean isAskedFor(UnaryOperator<String> setting) {
        return KEYS.stream().anyMatch(key -> !setting.apply(key).isBlank())
                || OldJUnitListener.class.getResource("/" + Settings.DEFAULT_FILE) != null;
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        for (Class<?> type = node.getSource().orElse(null) instanceof ClassSource source ? source.getJavaClass() : null;
                type != null && type.getClassLoader() != null && read.add(type);
                type = type.getSuperclass()) {
            if (ClassFile.constants(type.getClassLoader(), type.getName()).stream()
                    .anyMatch(text -> text.matches("Ldev\\.galilean\\.[a-z]+\\.[A-Z]\\w*;"))) {
                isAskedFor = true;
            }
        }
    }

    void failIfAskedFor() {
        if (isAskedFor) {
            System.out.println("Galilean ERROR: " + JUnitVersion.TOO_OLD);
            throw new IllegalStateException(JUnitVersion.TOO_OLD);
        }
    }
}
