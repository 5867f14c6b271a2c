package dev.galilean.thrown;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Getters;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Spelling;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** One {@code name=value} of {@link ExpectedException#properties}. */
record Property(String name, Method getter, String expected) {
    static Property parse(String text, AnnotationUse<ExpectedException> found) {
        String subject = found.describe("properties", text);
        int equals = text.indexOf('=');
        if (equals < 0) {
            throw new MisuseException(subject, "it has no =", "Write it as name=value.");
        }
        String name = text.substring(0, equals).strip();
        Class<?> type = found.annotation().value();
        Map<String, Method> getters = Getters.of(type);
        Method getter = getters.get(name);
        if (getter == null) {
            String existing = getters.isEmpty() ? "it has none" : "it has " + String.join(", ", getters.keySet());
            throw new MisuseException(
                    subject,
                    Names.of(type) + " has no property \"" + name + "\"; " + existing,
                    Spelling.suggest(
                            name,
                            getters.keySet(),
                            "Name one of its properties, or expect the subtype that has this one."));
        }
        return new Property(name, getter, text.substring(equals + 1));
    }

    Optional<String> mismatch(Throwable thrown) {
        String wanted = "property " + name + ": expected \"" + PlainText.line(expected.strip()) + "\", but ";
        try {
            Object value = Getters.call(getter, thrown);
            // In an array of its own, so that an array of any type shows its contents.
            String bracketed = Arrays.deepToString(new Object[] {value});
            String actual = bracketed.substring(1, bracketed.length() - 1);
            boolean matches = actual.equals(expected)
                    || actual.equals(expected.strip())
                    || (value instanceof Enum<?> constant && constant.name().equals(expected.strip()));
            return matches
                    ? Optional.empty()
                    : Optional.of(wanted + "was " + (value == null ? "null" : ExceptionCheck.quote(actual)));
        } catch (Throwable fault) {
            ThrowableKinds.rethrowIfFatal(fault);
            return Optional.of(wanted + "reading it threw " + Headline.of(fault));
        }
    }
}
