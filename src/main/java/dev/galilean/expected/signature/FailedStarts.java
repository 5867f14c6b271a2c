package dev.galilean.expected.signature;

import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.failure.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A class's initializer and a Spring context are tried once. Later tests are only told that they have failed. This
 * gives such a thing one name, in its first failure and in the later ones, and keeps the first one's causes for a run.
 */
public final class FailedStarts {
    private static final Pattern TOLD_BY_THE_JVM =
            Pattern.compile("Exception ([\\w.$]+)(?:: (.*))? \\[in thread \"(.*)\"]", Pattern.DOTALL);
    // The configuration starts with the test class that happened to ask.
    private static final String CONFIGURATION = ".*? for \\[\\w+@\\w+ testClass = [^,]*+,(.*)";
    private static final Pattern FIRST_CONTEXT =
            Pattern.compile("Failed to load ApplicationContext" + CONFIGURATION, Pattern.DOTALL);
    private static final Pattern LATER_CONTEXT =
            Pattern.compile("ApplicationContext failure threshold" + CONFIGURATION, Pattern.DOTALL);

    private final Map<String, CauseChain> firstFailures = new ConcurrentHashMap<>();

    /** Takes each failure of the run, listed or not. */
    public void saw(Throwable failure) {
        for (Part part : Parts.of(failure)) {
            List<Throwable> chain = upToARepeat(part.thrown());
            // The outermost link has the last word, as it has the most causes.
            for (int i = chain.size() - 1; i >= 0; i--) {
                List<String> broken = brokenBy(chain.get(i));
                if (!broken.isEmpty()) {
                    CauseChain causes = CauseChain.from(chain, i, this);
                    broken.forEach(name -> firstFailures.put(name, causes));
                }
            }
        }
    }

    /** Null if no test has reported that failure. */
    @Nullable
    CauseChain firstFailure(String name) {
        return firstFailures.get(name);
    }

    /** The throwable and its causes, up to one that only repeats an earlier failure. */
    static List<Throwable> upToARepeat(Throwable thrown) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable link : Throwables.chain(thrown)) {
            if (chain.isEmpty() || !ThrowableForms.saysNothing(link, chain.get(chain.size() - 1))) {
                chain.add(link);
            }
            if (!repeatedBy(link).isEmpty()) {
                break;
            }
        }
        return chain;
    }

    /** What this throwable has kept from starting. An initializer fails along with all those that wait for it. */
    static List<String> brokenBy(Throwable thrown) {
        List<String> broken = new ArrayList<>(0);
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (frame.getMethodName().equals("<clinit>")) {
                broken.add(ThrowableForms.NOT_INITIALIZED + frame.getClassName());
            }
        }
        broken.addAll(context(FIRST_CONTEXT, thrown).stream().toList());
        return broken;
    }

    /** What this throwable reports as having failed before; empty for any other. */
    static String repeatedBy(Throwable thrown) {
        return ThrowableForms.isNotInitialized(thrown)
                ? String.valueOf(thrown.getMessage())
                : context(LATER_CONTEXT, thrown).orElse("");
    }

    /** What the JVM remembers of an initializer's failure. It is all there is if no test has reported the first one. */
    static Optional<ThrowableText> toldByTheJvm(Throwable thrown) {
        Matcher told = told(thrown);
        return told == null
                        || told.group(1)
                                .matches("java\\.lang\\.(ExceptionInInitializer|NoClassDefFound)Error|.*\\$\\d+")
                ? Optional.empty()
                : Optional.of(ThrowableForms.inEachWording(ThrowableText.of(List.of(told.group(1)), told.group(2)))
                        .get(0));
    }

    /** Whether the first failure was in a test that runs beside this one, and may not have been reported yet. */
    static boolean mayBeUnderWay(Throwable thrown) {
        Matcher told = told(thrown);
        return told != null
                && told.group(3).matches("(ForkJoinPool|junit)-\\d+-worker-\\d+")
                && !told.group(3).equals(Thread.currentThread().getName());
    }

    private static @Nullable Matcher told(Throwable thrown) {
        Throwable cause = ThrowableForms.isNotInitialized(thrown) ? Throwables.cause(thrown) : null;
        Matcher told = TOLD_BY_THE_JVM.matcher(cause == null ? "" : String.valueOf(Throwables.message(cause)));
        return told.matches() ? told : null;
    }

    private static Optional<String> context(Pattern message, Throwable thrown) {
        Matcher context = message.matcher(
                thrown instanceof IllegalStateException ? String.valueOf(Throwables.message(thrown)) : "");
        return context.matches() ? Optional.of(context.group(1)) : Optional.empty();
    }
}
