package dev.galilean.internal.reflect;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The {@code message} and {@code messagePattern} attributes of an annotation. */
public record MessageFilter(String text, @Nullable Pattern pattern) {
    public static final MessageFilter ANY = new MessageFilter("", null);

    public static MessageFilter of(String text, String pattern, AnnotationUse<?> annotation) {
        try {
            return new MessageFilter(text, pattern.isEmpty() ? null : Pattern.compile(pattern));
        } catch (PatternSyntaxException e) {
            throw new MisuseException(
                    annotation.describe("messagePattern", pattern),
                    "not a regular expression: " + e.getDescription(),
                    "Correct it, or use message for plain text.");
        }
    }

    public boolean isAny() {
        return text.isEmpty() && pattern == null;
    }

    /** What the throwable's message lacks, such as {@code does not contain "x"}; nothing if it passes. */
    public List<String> mismatches(Throwable thrown) {

        String message = Throwables.message(thrown);
        List<String> mismatches = new ArrayList<>();
        if (!text.isEmpty() && (message == null || !message.contains(text))) {
            mismatches.add("does not contain \"" + PlainText.line(text) + '"');
        }
        if (pattern != null && (message == null || !hasMatch(pattern, message, thrown))) {
            mismatches.add("has no match for /" + PlainText.line(pattern.pattern()) + '/');
        }
        return mismatches;
    }

    private static boolean hasMatch(Pattern pattern, String message, Throwable thrown) {
        try {
            return pattern.matcher(message).find();
        } catch (StackOverflowError tooDeep) {
            throw new MisuseException(
                    "messagePattern = \"" + pattern.pattern() + '"',
                    "matching it overflows the stack on the " + message.length() + " characters of the message of "
                            + Names.of(thrown.getClass()),
                    "Java recurses for each repetition of a group such as (.|\\n)*. Use (?s).* or a class such as [\\s\\S]*.");
        }
    }
}
