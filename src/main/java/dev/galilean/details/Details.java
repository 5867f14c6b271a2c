package dev.galilean.details;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes values to show if the test fails. Declare it as a parameter of a test, {@code @BeforeEach} or
 * {@code @AfterEach} method, a setup step or a failure hook.
 *
 * <p>It is thread-safe, and a key's last value wins. Values are rendered only on failure, before teardown; one that is
 * added after the failure is rendered at once. In a {@code @TestFactory}, what a dynamic test adds belongs to that
 * test.
 */
@SuppressWarnings("exports") // JSpecify's annotations need not be there at run time.
public interface Details {
    /**
     * Adds a value.
     *
     * @param key its name; if that sounds like a secret's, the value is masked
     * @param value anything; collections, maps, arrays and records are shown by their contents
     * @return this
     */
    Details add(String key, @Nullable Object value);

    /**
     * Adds a value that is worked out only on failure.
     *
     * @param key its name
     * @param value gives the value; if it throws, its line says so
     * @return this
     */
    Details addLazily(String key, Supplier<?> value);
}
