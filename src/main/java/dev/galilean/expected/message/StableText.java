package dev.galilean.expected.message;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Secrets;
import java.io.FileNotFoundException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Makes the patterns that a recording writes: without secrets, and without what changes between runs or machines. */
public final class StableText {
    private static final int LONGEST_NAME = 160;
    // Of a longer text, only the ends are searched for volatile values.
    private static final int MOST_READ = 200_000;

    private StableText() {}

    /** The pattern to record for a message of this part or of its cause, which it is sure to match. */
    public static MessagePattern ofMessage(Symptom symptom, SeenPart part, boolean exact, Secrets secrets) {
        String message = symptom.message();
        if (message == null) {
            return symptom.messageLost() ? MessagePattern.Word.ANY : MessagePattern.Word.NONE;
        }
        String marked = marked(symptom, part, secrets);
        // What is left of a long set must be the same in whatever order it comes.
        return Stream.of(exact && marked.length() > LongText.LONGEST ? ItemOrder.sorted(marked) : marked, marked)
                .map(text -> VolatileText.toGlob(LongText.cut(text)))
                .<MessagePattern>map(
                        glob -> new MessagePattern.Text(exact ? glob : ExactText.withoutPlaceholders(glob)))
                .filter(pattern -> pattern.matches(symptom, exact))
                .findFirst()
                .orElse(MessagePattern.Word.ANY);
    }

    /**
     * The pattern for the whole of a display name.
     *
     * @param neutral takes out what differs between JUnit's versions. A secret is known by its quotes, so it is masked
     *     first
     */
    public static Glob ofName(String name, UnaryOperator<String> neutral, Secrets secrets) {
        String plain = masked(neutral.apply(hidden(name, secrets)), secrets);
        return VolatileText.toGlob(LongText.start(VolatileText.mark(plain), LONGEST_NAME));
    }

    /** The message, which the symptom must have, for people to read. */
    static String toShow(Symptom symptom, SeenPart part, Secrets secrets) {
        return VolatileText.toGlob(LongText.cut(marked(symptom, part, secrets))).toString();
    }

    private static String marked(Symptom symptom, SeenPart part, Secrets secrets) {
        StackTraceElement frame = part.site().frame();
        String marked = VolatileText.markSourceLines(
                hidden(requireNonNull(symptom.message()).strip(), secrets),
                part.testNames(),
                frame == null ? -1 : frame.getLineNumber());
        // Its message ends with the system's own words.
        boolean ofSystem = symptom.lineage().contains(FileNotFoundException.class.getName());
        return VolatileText.mark(
                ofSystem ? marked.replaceFirst(" \\([^()]*+\\)$", " (" + VolatileText.STAR + ")") : marked);
    }

    private static String hidden(String text, Secrets secrets) {
        String masked = masked(text, secrets).replaceAll(VolatileText.MARKERS, VolatileText.STAR);
        return FilePaths.withoutFolders(
                masked.length() <= MOST_READ
                        ? masked
                        : masked.substring(0, MOST_READ / 2)
                                + VolatileText.STAR
                                + masked.substring(masked.length() - MOST_READ / 2));
    }

    private static String masked(String text, Secrets secrets) {
        return secrets.mask(text, false).replace(Secrets.MASK, VolatileText.STAR);
    }
}
