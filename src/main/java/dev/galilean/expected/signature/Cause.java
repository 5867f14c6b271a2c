package dev.galilean.expected.signature;

import dev.galilean.internal.agent.MockExchange;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What failures have in common if one fix mends them all: the type and the stable message of the deepest throwable.
 *
 * @param place the frame to start from; empty if the failure has none
 * @param isTiedToPlace whether the message says nothing, so that only failures in the same place belong together
 * @param breaks what has failed to start here, and will not be tried again
 * @param repeats what has failed to start earlier, so that the real cause is that failure's; empty if nothing has
 */
public record Cause(String text, String place, boolean isTiedToPlace, List<String> breaks, String repeats) {

    private static final int MOST_SEARCHED = 100_000;
    private static final Pattern NOTHING_THROWN =
            Pattern.compile("Expected \\S+ to be thrown, but nothing was thrown\\.");
    // The start of a stack trace in a message, or of a cause in it, up to its first frame.
    private static final Pattern QUOTED = Pattern.compile(
            "(?:\"|Caused by: )((?:[a-z]\\w*+\\.){1,20}+[\\w$]+(?:Exception|Error))(?:: ((?s:.){0,5000}?))?\\R\\s*+at ");
    // Hibernate numbers the tables in a statement, and the database repeats that before a column's name.
    private static final Pattern ALIAS = Pattern.compile("(?<=[\\s\"'])[A-Za-z]{1,10}+\\d++_\\d++\\.(?=\\w)");
    // The words of assertTrue, assertNotNull and their like, in the common assertion libraries.
    private static final Set<String> STOCK_WORDS = Set.of(
            "a actual assertion be but code condition empty equal exception expected expecting failed false is not null optional present raise the throwable thrown to true value was"
                    .split(" ", -1));

    /** Of a failure with several parts, the first counts. Behind an HTTP answer, the server's exception does. */
    public static Cause of(Throwable failure, TestCode code, Secrets secrets) {
        Part first = Parts.of(failure).get(0);
        Signature seen = Signature.of(first, code, new FailedStarts());
        Throwable server =
                MockExchange.behind(first.thrown()).map(MockExchange::server).orElse(null);
        List<Throwable> chain = FailedStarts.upToARepeat(server == null ? first.thrown() : server);
        Throwable deepest = chain.get(chain.size() - 1);
        List<String> breaks = new ArrayList<>(0);
        for (Throwable link : chain) {
            breaks.addAll(FailedStarts.brokenBy(link));
        }
        String repeats = FailedStarts.repeatedBy(deepest);
        Optional<ThrowableText> told = FailedStarts.toldByTheJvm(deepest);
        told = told.isPresent() ? told : quotedBy(deepest);
        ThrowableText symptom = told.isPresent()
                ? told.get()
                : ThrowableForms.inOwnWords(
                        chain.size() == 1 && server == null ? seen.shapes() : ThrowableForms.of(deepest));
        String message = symptom.message() == null ? "" : ": " + StableText.toShow(symptom, seen, secrets);
        message = ALIAS.matcher(message).replaceAll("");
        String place = place(seen.frames().frame(), first.thrown(), code.classes());
        boolean saysNothing = deepest instanceof AssertionError && saysNothing(symptom.message());
        return new Cause(symptom.type() + message, place, saysNothing && !place.isEmpty(), breaks, repeats);
    }

    /** Tells cheaply whether this can be the failure that later ones only repeat. */
    public static boolean mayBeRepeated(@Nullable Throwable failure) {
        return failure instanceof LinkageError || (failure != null && Throwables.cause(failure) != null);
    }

    /** The same for all failures with this cause, and for no other. */
    public String name() {
        return isTiedToPlace ? text + " at " + place : text;
    }

    /** AssertJ has an exception that it did not expect in its message, and not as its cause. */
    private static Optional<ThrowableText> quotedBy(Throwable thrown) {
        String message = thrown instanceof AssertionError
                ? PlainText.start(String.valueOf(Throwables.message(thrown)), MOST_SEARCHED)
                : "";
        return message.indexOf('\n') < 0
                ? Optional.empty()
                : QUOTED.matcher(message)
                        .results()
                        .reduce((outer, inner) -> inner)
                        .map(quoted -> ThrowableText.of(
                                List.of(quoted.group(1)),
                                quoted.group(2) == null
                                        ? null
                                        : IncidentalText.mark(
                                                quoted.group(2),
                                                List.of(),
                                                quoted.group(1).contains("SQL"))));
    }

    private static boolean saysNothing(@Nullable String message) {
        return message == null
                || NOTHING_THROWN.matcher(message).matches()
                || (message.length() < 100
                        && Stream.of(message.toLowerCase(Locale.ROOT).split("[\\s<>:.,]+", -1))
                                .allMatch(word -> word.isEmpty() || STOCK_WORDS.contains(word)));
    }

    /** Where a line's place is not known, as in Groovy, the innermost frame of the test's classes will do. */
    private static String place(@Nullable StackTraceElement known, Throwable thrown, List<Class<?>> classes) {
        StackTraceElement frame = known != null
                ? known
                : Stream.of(thrown.getStackTrace())
                        .filter(each -> TestScope.hasFrame(classes, each))
                        .findFirst()
                        .orElse(null);
        return frame == null
                ? ""
                : Names.withoutPackage(frame.getClassName()) + "." + frame.getMethodName() + "("
                        + Objects.toString(frame.getFileName(), "Unknown Source")
                        + (frame.getLineNumber() > 0 ? ":" + frame.getLineNumber() : "") + ")";
    }
}
