package dev.galilean.expected.file;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.signature.ExactText;
import dev.galilean.expected.signature.WrittenDate;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.junit.JUnitVersion;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import org.jspecify.annotations.Nullable;

/**
 * One invocation of a template or one dynamic node. A test's has both number and name; a selector's has one of
 * number, name and pattern, or none for {@code [*]}.
 *
 * @param position for an invocation of a class, the length of that class's name; below a method, minus its depth
 * @param number from 1, or 0 for none
 * @param name the display name
 * @param text for a test's case, its display name without the escapes that JUnit has put in
 * @param unquoted for a test's case, its display name as it is on a JUnit that puts no quotes around arguments
 * @param pattern what the whole display name fits, once it is {@linkplain DisplayNames#neutral neutral}
 * @param exact whether the pattern stands in a line with {@code exact}
 * @param recorded the day with which the pattern's dates move; null if it has none that do
 */
public record Case(
        int position,
        int number,
        @Nullable String name,
        @Nullable String text,
        @Nullable String unquoted,
        @Nullable Glob pattern,
        boolean exact,
        @Nullable Day recorded) {
    public Case {
        // File systems and editors disagree on how to write an accent.
        name = name == null ? null : PlainText.composed(name);
        text = text == null ? null : PlainText.composed(text);
        unquoted = unquoted == null ? null : PlainText.composed(unquoted);
    }

    public Case(int position, int number, @Nullable String name) {
        this(position, number, name, name, name, null, false, null);
    }

    /** An invocation of one of Jupiter's templates. */
    public static Case ofInvocation(int position, int number, String name) {
        return JUnitVersion.quotesArguments()
                ? new Case(
                        position,
                        number,
                        name,
                        DisplayNames.unescaped(name),
                        DisplayNames.unquoted(name),
                        null,
                        false,
                        null)
                : new Case(position, number, name);
    }

    public static Case fitting(int position, Glob pattern, boolean exact) {
        Glob read = exact
                ? new Glob(pattern.parts().stream()
                        .map(part -> part.replace('\\', '/'))
                        .toList())
                : pattern;
        return new Case(position, 0, null, null, null, DisplayNames.neutral(read), exact, null);
    }

    public Case at(int otherPosition) {
        return new Case(otherPosition, number, name, text, unquoted, pattern, exact, recorded);
    }

    public Case byNumber() {
        return new Case(position, number, null);
    }

    /** What it means in a line with these options. */
    Case read(FailurePattern line) {
        if (pattern == null) {
            return this;
        }
        Case read = exact == line.exact() ? this : fitting(position, DisplayNames.written(pattern), line.exact());
        return new Case(
                position,
                0,
                null,
                null,
                null,
                read.pattern,
                read.exact,
                line.recorded() != null && hasDates() ? line.recorded() : null);
    }

    boolean hasDates() {
        return pattern != null && WrittenDate.occursIn(pattern);
    }

    /** For a test's case: its display name as a pattern sees it. */
    String seenBy(boolean exactLine) {
        return exactLine ? DisplayNames.withSlashes(requireNonNull(text)) : DisplayNames.neutral(requireNonNull(name));
    }

    /** Whether this case of a selector names that case of a test. */
    public boolean names(Case other) {
        return position == other.position
                && (number == 0 || number == other.number)
                && (name == null || name.equals(other.name) || name.equals(other.unquoted))
                && (pattern == null
                        || (exact
                                ? ExactText.fits(pattern, recorded, other.seenBy(true))
                                : pattern.matches(other.seenBy(false))));
    }

    boolean isWildcard() {
        return number == 0 && name == null && pattern == null;
    }

    /** Its pattern with a wildcard for each placeholder. */
    public Glob loosePattern() {
        return exact ? ExactText.withoutPlaceholders(requireNonNull(pattern)) : requireNonNull(pattern);
    }

    /** Whether its pattern has a wildcard or a placeholder. */
    public boolean hasStar() {
        return pattern != null
                && (!pattern.isLiteral()
                        || (pattern.prefix().contains("{") && !loosePattern().isLiteral()));
    }

    /** Whether its pattern would fit other names in a line without {@code exact}. */
    boolean needsExact() {
        return pattern != null
                && exact
                && (pattern.toString().contains("/") || !loosePattern().equals(pattern) || hasDates());
    }
}
