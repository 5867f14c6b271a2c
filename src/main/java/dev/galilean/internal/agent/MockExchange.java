package dev.galilean.internal.agent;

import dev.galilean.internal.reflect.LibraryObject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A request to MockMvc among the values of a failed statement.
 *
 * @param result its {@code MvcResult}; without a value if the server has thrown instead of answering
 * @param server the exception that stood behind the answer; null if there was none
 */
public record MockExchange(LibraryObject result, @Nullable Throwable server) {

    /** Nothing if the failure is not about one, or if that cannot be seen. */
    public static Optional<MockExchange> behind(Throwable failure) {
        return (failure instanceof AssertionError ? FailedStatement.around(failure) : List.<FailedStatement>of())
                .stream()
                        .flatMap(statement -> statement.objects().stream())
                        .flatMap(value -> of(value).stream())
                        .findFirst();
    }

    /** Takes any value. */
    public static Optional<MockExchange> of(Object value) {
        if (!value.getClass().getName().startsWith("org.springframework.test.web.servlet.")) {
            return Optional.empty();
        }
        try {
            LibraryObject known = new LibraryObject(value);
            known = known.has("hasStatus") ? known.call("actual") : known;
            if (known.has("getUnresolvedException")
                    && known.call("getUnresolvedException").value() instanceof Throwable thrown) {
                return Optional.of(new MockExchange(new LibraryObject(null), thrown));
            }
            LibraryObject result = known.has("andReturn")
                    ? known.call("andReturn")
                    : known.has("getMvcResult") ? known.call("getMvcResult") : known;
            return result.has("getResolvedException")
                    ? Optional.of(new MockExchange(result, (Throwable)
                            result.call("getResolvedException").value()))
                    : Optional.empty();
        } catch (LibraryObject.UnknownVersionException anotherVersion) {
            return Optional.empty();
        }
    }
}
