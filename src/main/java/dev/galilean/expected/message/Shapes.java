package dev.galilean.expected.message;

import dev.galilean.internal.failure.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lists the shapes that one fault can take. Which of them a test gets may depend on the tests that ran before it, or
 * on the JDK, and a line must cover them all.
 */
final class Shapes {
    static final String NOT_INITIALIZED = "Could not initialize class ";
    private static final Pattern TOLD_BY_THE_JVM = Pattern.compile("Exception ([\\w.$]+)");
    private static final String NO_CONTEXT = "Failed to load ApplicationContext";
    private static final Pattern CONTEXT_NOT_TRIED_AGAIN = Pattern.compile(
            "ApplicationContext failure threshold \\(\\d+\\) exceeded: skipping repeated attempt to load context");
    private static final Set<Class<?>> THROWN_BARE_BY_HOT_CODE = Set.of(
            NullPointerException.class,
            ArithmeticException.class,
            ArrayIndexOutOfBoundsException.class,
            ArrayStoreException.class,
            ClassCastException.class);

    /** A newer JDK's wording, and JDK 17's for the same. */
    private record Rewording(Pattern newer, String older) {}

    private static final List<Rewording> OF_STRINGS = List.of(
            new Rewording(
                    Pattern.compile("Index (-?\\d+) out of bounds for length \\d+"), "String index out of range: $1"),
            new Rewording(Pattern.compile("index (-?\\d+), length \\d+"), "String index out of range: $1"),
            new Rewording(
                    Pattern.compile("Range \\[(-?\\d+), (-?\\d+)\\) out of bounds for length (\\d+)"),
                    "begin $1, end $2, length $3"),
            new Rewording(
                    Pattern.compile("start (-?\\d+), end (-?\\d+), length (\\d+)"), "begin $1, end $2, length $3"),
            new Rewording(
                    Pattern.compile("Range \\[(-?\\d+), -?\\d+ \\+ (-?\\d+)\\) out of bounds for length (\\d+)"),
                    "offset $1, count $2, length $3"));

    private Shapes() {}

    /** The first is the one to record, which is the same for all of them. The last is the throwable as it is. */
    static List<Symptom> of(Throwable thrown) {
        Symptom plain = Symptom.of(thrown.getClass(), Throwables.message(thrown));
        String message = plain.message();
        if (message == null
                && THROWN_BARE_BY_HOT_CODE.contains(thrown.getClass())
                && thrown.getStackTrace().length == 0) {
            return List.of(new Symptom(plain.lineage(), null, true));
        }
        List<Symptom> shapes = new ArrayList<>(1);
        if (thrown instanceof Error) {
            addFailedInitialization(thrown, message, shapes);
        } else if (message != null && message.contains("ApplicationContext")) {
            String first = CONTEXT_NOT_TRIED_AGAIN.matcher(message).replaceFirst(NO_CONTEXT);
            // What follows names the test class that happened to ask first.
            if (first.contains(NO_CONTEXT)) {
                shapes.add(Symptom.of(
                        thrown.getClass(), first.substring(0, first.indexOf(NO_CONTEXT) + NO_CONTEXT.length())));
                shapes.add(Symptom.of(thrown.getClass(), first));
            }
        } else if (message != null && thrown instanceof StringIndexOutOfBoundsException) {
            for (Rewording rewording : OF_STRINGS) {
                Matcher newer = rewording.newer().matcher(message);
                if (newer.matches()) {
                    shapes.add(Symptom.of(thrown.getClass(), newer.replaceFirst(rewording.older())));
                }
            }
        }
        shapes.add(plain);
        return shapes;
    }

    /** The shape to record, but an error is not taken for that of the initializer which it came out of. */
    static Symptom inOwnWords(Throwable thrown) {
        List<Symptom> shapes = of(thrown);
        return shapes.get(thrown instanceof Error ? shapes.size() - 1 : 0);
    }

    /** The first test to touch a broken class gets its initializer's error, and later ones a NoClassDefFoundError. */
    private static void addFailedInitialization(Throwable thrown, @Nullable String message, List<Symptom> shapes) {

        Throwable origin =
                thrown instanceof ExceptionInInitializerError && thrown.getCause() != null ? thrown.getCause() : thrown;
        for (StackTraceElement frame : origin.getStackTrace()) {
            // The outermost class is the one that the test has touched.
            if (frame.getMethodName().equals("<clinit>")) {
                shapes.add(0, Symptom.of(NoClassDefFoundError.class, NOT_INITIALIZED + frame.getClassName()));
            }
        }
        if (isNotInitialized(thrown)) {
            shapes.add(Symptom.of(NoClassDefFoundError.class, message));
            shapes.add(Symptom.of(ExceptionInInitializerError.class, null));
        }
    }

    /**
     * For a fault whose real cause only the first test gets: as much of that as each test can know. Of a failed
     * initializer, the JVM tells later tests the type that it threw. Nothing for any other throwable.
     */
    static Optional<Symptom> causeForAll(Throwable thrown, List<Symptom> shapes) {
        String recorded = String.valueOf(shapes.get(0).message());
        if (!recorded.startsWith(NOT_INITIALIZED) && !(thrown instanceof ExceptionInInitializerError)) {
            return recorded.endsWith(NO_CONTEXT) ? Optional.of(Symptom.UNKNOWN) : Optional.empty();
        }
        Throwable cause = Throwables.cause(thrown);
        if (!isNotInitialized(thrown)) {
            Throwable origin = thrown instanceof ExceptionInInitializerError ? cause : thrown;
            return Optional.of(origin == null ? Symptom.UNKNOWN : inOwnWords(origin));
        }
        Matcher told = TOLD_BY_THE_JVM.matcher(cause == null ? "" : String.valueOf(Throwables.message(cause)));
        return Optional.of(
                told.lookingAt()
                                && !told.group(1)
                                        .matches(
                                                "java\\.lang\\.(ExceptionInInitializer|NoClassDefFound)Error|.*\\$\\d+")
                        ? new Symptom(List.of(told.group(1)), null, true)
                        : Symptom.UNKNOWN);
    }

    static boolean isNotInitialized(Throwable thrown) {
        return thrown instanceof NoClassDefFoundError
                && String.valueOf(Throwables.message(thrown)).startsWith(NOT_INITIALIZED);
    }

    /** The cause that JUnit gives some timeouts. Its class differs between versions. */
    static boolean onlyShowsAThread(Throwable cause) {
        return cause.getClass().getName().matches("org\\.junit\\..*ExecutionTimeoutException");
    }
}
