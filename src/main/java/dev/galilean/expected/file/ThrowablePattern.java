package dev.galilean.expected.file;

import dev.galilean.expected.signature.MessagePattern;
import dev.galilean.expected.signature.ThrowableText;
import dev.galilean.expected.signature.WrittenDate;
import dev.galilean.internal.junit.Day;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a line says of a failure or of its cause.
 *
 * @param types empty for any
 * @param message null if the line says nothing of it
 */
public record ThrowablePattern(List<String> types, @Nullable MessagePattern message) {
    public static final ThrowablePattern ANY = new ThrowablePattern(List.of(), null);

    /** {@code cause=none}. */
    public static final ThrowablePattern NONE = new ThrowablePattern(List.of("none"), null);

    /** What a recording writes for a type: its simple name, unless that would be read as a word of the format. */
    static List<String> typesFor(ThrowableText symptom) {
        String simple = symptom.type().replaceFirst(".*[.$](?=.)", "");
        boolean isWord =
                simple.equalsIgnoreCase("none") || LineParser.NO_TYPES.contains(simple.toLowerCase(Locale.ROOT));
        return List.of(isWord ? symptom.type() : simple);
    }

    public boolean isVerbatim() {
        return message != null && message.isVerbatim();
    }

    ThrowablePattern withoutVerbatim() {
        return message instanceof MessagePattern.Text text
                ? new ThrowablePattern(types, new MessagePattern.Text(text.glob(), false))
                : this;
    }

    public boolean isAny() {
        return types.isEmpty() && message == null;
    }

    boolean hasDates() {
        return message instanceof MessagePattern.Text text && WrittenDate.occursIn(text.glob());
    }

    public boolean matchesAny(List<ThrowableText> shapes, boolean exact, @Nullable Day recorded) {
        for (ThrowableText shape : shapes) {
            if (matchesType(shape, exact) && (message == null || message.matches(shape, exact, recorded))) {
                return true;
            }
        }
        return isAny() || (shapes.isEmpty() && types.equals(NONE.types) && message == null);
    }

    public boolean matchesType(ThrowableText shape, boolean exact) {
        return shape.isUnknown() || names(exact ? List.of(shape.type()) : shape.lineage());
    }

    private boolean names(List<String> lineage) {
        for (String type : types) {
            for (String name : lineage) {
                if (TestAddress.isNameOf(name, type)) {
                    return true;
                }
            }
        }
        return types.isEmpty();
    }
}
