package dev.galilean.expected.file;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.text.Glob;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * One invocation of a template or one dynamic node. A test's has both number and name; a selector's has one of
 * number, name and pattern, or none for {@code [*]}.
 *
 * @param position for an invocation of a class, the length of that class's name; below a method, minus its depth
 * @param number from 1, or 0 for none
 * @param name the display name
 * @param pattern what the whole display name fits, once it is {@linkplain DisplayNames#neutral neutral}
 */
public record Case(
        int position,
        int number,
        @Nullable String name,
        @Nullable Glob pattern) {
    public Case {
        // File systems and editors disagree on how to write an accent.
        name = name == null ? null : Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    public Case(int position, int number, @Nullable String name) {
        this(position, number, name, null);
    }

    public static Case fitting(int position, Glob pattern) {
        return new Case(position, 0, null, DisplayNames.neutral(pattern));
    }

    public Case byNumber() {
        return new Case(position, number, null);
    }

    /** For a test's case: its display name as patterns see it. */
    public String neutralName() {
        return DisplayNames.neutral(requireNonNull(name));
    }

    /** Whether this case of a selector names that case of a test. */
    public boolean names(Case other) {
        return position == other.position
                && (number == 0 || number == other.number)
                && (name == null || name.equals(other.name))
                && (pattern == null || pattern.matches(other.neutralName()));
    }

    boolean isWildcard() {
        return number == 0 && name == null && pattern == null;
    }

    public boolean hasStar() {
        return pattern != null && !pattern.isLiteral();
    }
}
