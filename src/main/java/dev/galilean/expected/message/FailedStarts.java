package dev.galilean.expected.message;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.text.PlainText;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A class's initializer and a Spring context are tried once. Later tests are only told that they have failed. This
 * gives such a thing one name, in its first failure and in the later ones.
 */
final class FailedStarts {
    private static final Pattern TOLD_BY_THE_JVM =
            Pattern.compile("Exception ([\\w.$]+)(?:: (.*))? \\[in thread \".*\"]", Pattern.DOTALL);
    // The configuration starts with the test class that happened to ask.
    private static final String CONFIGURATION = ".*? for \\[\\w+@\\w+ testClass = [^,]*+,(.*)";
    private static final Pattern FIRST_CONTEXT =
            Pattern.compile("Failed to load ApplicationContext" + CONFIGURATION, Pattern.DOTALL);
    private static final Pattern LATER_CONTEXT =
            Pattern.compile("ApplicationContext failure threshold" + CONFIGURATION, Pattern.DOTALL);

    private FailedStarts() {}

    /** What this throwable has kept from starting. An initializer fails along with all those that wait for it. */
    static List<String> brokenBy(Throwable thrown) {
        return Stream.concat(
                        Stream.of(thrown.getStackTrace())
                                .filter(frame -> frame.getMethodName().equals("<clinit>"))
                                .map(frame -> Shapes.NOT_INITIALIZED + frame.getClassName()),
                        context(FIRST_CONTEXT, thrown).stream())
                .toList();
    }

    /** What this throwable reports as having failed before; empty for any other. */
    static String repeatedBy(Throwable thrown) {
        return Shapes.isNotInitialized(thrown)
                ? String.valueOf(thrown.getMessage())
                : context(LATER_CONTEXT, thrown).orElse("");
    }

    /** What the JVM remembers of an initializer's failure. It is all there is if no test has reported the first one. */
    static Optional<Symptom> toldByTheJvm(Throwable thrown) {
        Throwable cause = Shapes.isNotInitialized(thrown) ? Throwables.cause(thrown) : null;
        Matcher told = TOLD_BY_THE_JVM.matcher(cause == null ? "" : String.valueOf(Throwables.message(cause)));
        return told.matches() && !told.group(1).equals(ExceptionInInitializerError.class.getName())
                ? Optional.of(new Symptom(
                        List.of(told.group(1)),
                        told.group(2) == null ? null : PlainText.collapsed(told.group(2)),
                        false))
                : Optional.empty();
    }

    private static Optional<String> context(Pattern message, Throwable thrown) {
        Matcher context = message.matcher(
                thrown instanceof IllegalStateException ? String.valueOf(Throwables.message(thrown)) : "");
        return context.matches() ? Optional.of(context.group(1)) : Optional.empty();
    }
}
