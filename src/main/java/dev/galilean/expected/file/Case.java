package dev.galilean.expected.file;

import java.text.Normalizer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One invocation of a template or one dynamic node. A test's has both number and name; a selector's has one of
 * them, or neither for {@code [*]}.
 *
 * @param position for an invocation of a class, the length of that class's name; below a method, minus its depth
 * @param number from 1, or 0 for none
 * @param name the display name
 */
public record Case(int position, int number, @Nullable String name) {
    public Case {
        // File systems and editors disagree on how to write an accent.
        name = name == null ? null : Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    Case byNumber() {
        return new Case(position, number, null);
    }

    /** The ways in which a selector can name this case of a test. */
    List<Case> spellings() {
        return List.of(byNumber(), new Case(position, 0, name), new Case(position, 0, null));
    }

    boolean isWildcard() {
        return number == 0 && name == null;
    }
}
