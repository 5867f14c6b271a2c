package dev.galilean.expected.file;

import dev.galilean.internal.text.Glob;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says which test is meant, in terms that stay the same from run to run.
 *
 * @param className the outermost run-time class, then {@code $} and the simple name of each nested one
 * @param method null for the class itself
 * @param overloaded whether another test of the class has the method's name
 * @param self whether this is the own code of a class or a factory, and not a test
 */
public record TestAddress(
        String className,
        @Nullable String method,
        List<String> parameterTypes,
        boolean overloaded,
        List<Case> cases,
        boolean self) {
    /** The selector for this and nothing else. It numbers the cases, since display names may repeat. */
    public Selector selector() {
        return new Selector(
                Glob.literal(className),
                method == null ? null : Glob.literal(method),
                overloaded ? parameterTypes : null,
                cases.stream().map(Case::byNumber).toList(),
                self);
    }

    // The generated methods link some fifty classes on first use.
    @Override
    public boolean equals(Object other) {
        return other instanceof TestAddress that && components().equals(that.components());
    }

    @Override
    public int hashCode() {
        return components().hashCode();
    }

    private List<@Nullable Object> components() {
        return Arrays.asList(className, method, parameterTypes, overloaded, cases, self);
    }

    /** Whether the types as written are a method's, each by its full or its simple name. */
    static boolean areNamesOf(List<String> parameterTypes, List<String> types) {
        return types.size() == parameterTypes.size()
                && IntStream.range(0, types.size()).allMatch(i -> isNameOf(parameterTypes.get(i), types.get(i)));
    }

    /** Whether a name as a user wrote it is the full name of a type, or its simple name. */
    static boolean isNameOf(String fullName, String written) {
        if (written.length() >= fullName.length()) {
            return fullName.equals(written)
                    || (written.length() == fullName.length()
                            && fullName.replace('$', '.').equals(written));
        }
        char before = fullName.charAt(fullName.length() - written.length() - 1);
        return (before == '.' || before == '$') && fullName.endsWith(written) && written.indexOf('.') < 0;
    }
}
