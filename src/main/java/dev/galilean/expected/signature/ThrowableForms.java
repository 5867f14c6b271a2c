package dev.galilean.expected.signature;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lists the shapes that one fault can take. Which of them a test gets may depend on the tests that ran before it, or
 * on the JDK, and a line must cover them all.
 */
final class ThrowableForms {
    static final String NOT_INITIALIZED = "Could not initialize class ";
    private static final String NO_CONTEXT = "Failed to load ApplicationContext";
    private static final Pattern CONTEXT_NOT_TRIED_AGAIN = Pattern.compile(
            "ApplicationContext failure threshold \\(\\d+\\) exceeded: skipping repeated attempt to load context");
    private static final Set<Class<?>> THROWN_BARE_BY_HOT_CODE = Set.of(
            NullPointerException.class,
            ArithmeticException.class,
            ArrayIndexOutOfBoundsException.class,
            ArrayStoreException.class,
            ClassCastException.class);

    private ThrowableForms() {}

    /** The first is the one to record, which is the same for all of them. The last is the throwable as it is. */
    static List<ThrowableText> of(Throwable thrown) {
        ThrowableText plain = ThrowableText.of(thrown.getClass(), Throwables.message(thrown));
        String message = plain.message();
        if (message == null
                && THROWN_BARE_BY_HOT_CODE.contains(thrown.getClass())
                && thrown.getStackTrace().length == 0) {
            return List.of(new ThrowableText(plain.lineage(), null, true));
        }
        List<ThrowableText> shapes = new ArrayList<>(1);
        if (thrown instanceof Error) {
            addFailedInitialization(thrown, message, shapes);
        }
        if (message != null && message.contains("ApplicationContext")) {
            String first = CONTEXT_NOT_TRIED_AGAIN.matcher(message).replaceFirst(NO_CONTEXT);
            // What follows names the test class that happened to ask first.
            if (first.contains(NO_CONTEXT)) {
                shapes.add(ThrowableText.of(
                        thrown.getClass(), first.substring(0, first.indexOf(NO_CONTEXT) + NO_CONTEXT.length())));
                shapes.add(ThrowableText.of(thrown.getClass(), first));
            }
        }
        Comparison.withWholeTexts(thrown, message)
                .or(() -> Comparison.withPlainCalls(plain))
                .or(() -> Comparison.withPlainLists(plain))
                .ifPresent(whole -> shapes.add(ThrowableText.of(plain.lineage(), whole)));
        shapes.addAll(inEachWording(plain));
        return shapes;
    }

    /** JDK 17's first. */
    static List<ThrowableText> inEachWording(ThrowableText plain) {
        String message = plain.text() == null ? "" : plain.text().verbatim;
        String older = JdkWording.ofJdk17(plain.type(), message);
        return older.equals(message) ? List.of(plain) : List.of(ThrowableText.of(plain.lineage(), older), plain);
    }

    /** Of a throwable's shapes the one to record, but an error is not taken for that of the initializer which it came out of. */
    static ThrowableText inOwnWords(List<ThrowableText> shapes) {
        ThrowableText plain = shapes.get(shapes.size() - 1);
        return shapes.get(0).isA(NoClassDefFoundError.class)
                ? inEachWording(plain).get(0)
                : shapes.get(0);
    }

    /** The first test to touch a broken class gets its initializer's error, and later ones a NoClassDefFoundError. */
    private static void addFailedInitialization(
            Throwable thrown, @Nullable String message, List<ThrowableText> shapes) {

        Throwable origin =
                thrown instanceof ExceptionInInitializerError && thrown.getCause() != null ? thrown.getCause() : thrown;
        for (StackTraceElement frame : origin.getStackTrace()) {
            // The outermost class is the one that the test has touched.
            if (frame.getMethodName().equals("<clinit>")
                    && (thrown instanceof ExceptionInInitializerError || !hasBeenInitialized(frame))) {
                shapes.add(0, ThrowableText.of(NoClassDefFoundError.class, NOT_INITIALIZED + frame.getClassName()));
            }
        }
        if (isNotInitialized(thrown)) {
            shapes.add(ThrowableText.of(NoClassDefFoundError.class, message));
            shapes.add(ThrowableText.of(ExceptionInInitializerError.class, null));
        }
    }

    /**
     * An initializer may also have made an error only to keep it. Its frame shows that it has started, so asking for the
     * class runs no code.
     */
    private static boolean hasBeenInitialized(StackTraceElement initializer) {
        ClassLoader loader = Settings.classLoader();
        try {
            return Objects.equals(loader.getName(), initializer.getClassLoaderName())
                    && Class.forName(initializer.getClassName(), true, loader) != null;
        } catch (ClassNotFoundException | LinkageError failedOrElsewhere) {
            return false;
        }
    }

    static boolean isNotInitialized(Throwable thrown) {
        return thrown instanceof NoClassDefFoundError
                && String.valueOf(Throwables.message(thrown)).startsWith(NOT_INITIALIZED);
    }

    /**
     * Whether a cause is there only on some versions: the one in which JUnit shows a thread at a timeout, and the one
     * in which a future shows where it was cancelled.
     */
    static boolean saysNothing(Throwable cause, Throwable of) {
        return (cause.getClass().getName().startsWith("org.junit.")
                        && cause.getClass().getName().endsWith("ExecutionTimeoutException"))
                || (cause instanceof CancellationException && of instanceof CancellationException);
    }
}
