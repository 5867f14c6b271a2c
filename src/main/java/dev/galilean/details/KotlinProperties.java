package dev.galilean.details;

import dev.galilean.internal.reflect.KotlinNames;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.reflect.Members;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/** Reads the properties of a Kotlin class as its source has them, without Kotlin's reflection library. */
final class KotlinProperties {
    private static final String BOX = "box-impl";

    private KotlinProperties() {}

    /** Their {@code toString} shows what they hold. */
    static boolean isDataOrValueClass(Class<?> type) {
        return KotlinNames.isKotlin(type)
                && Members.methods(type).stream()
                        .anyMatch(method ->
                                method.getName().equals(BOX) || method.getName().startsWith("component1"));
    }

    /** Without the suffix that the compiler gives an internal property, or one of a value class. */
    static String sourceName(String name, Method getter) {
        return KotlinNames.isKotlin(getter.getDeclaringClass()) ? name.split("[-$]", -1)[0] : name;
    }

    /** A value class's getter returns its raw bits. This gives the value itself; null if its class is not found. */
    static @Nullable Object boxed(Method getter, @Nullable Object raw) throws NoSuchAlgorithmException {
        int dash = getter.getName().indexOf('-');
        if (dash < 0 || raw == null || isDataOrValueClass(raw.getClass())) {
            return raw;
        }
        // The suffix is a hash of the class's name, which is among the strings of the metadata.
        for (String descriptor : KotlinNames.strings(getter.getDeclaringClass())) {
            String name = descriptor.replace('/', '.').replaceAll("^L|;$", "");
            if (getter.getName().startsWith(hash(name), dash + 1)
                    || getter.getName().startsWith(hash(name + "?"), dash + 1)) {
                return ReflectionSupport.tryToLoadClass(
                                name, getter.getDeclaringClass().getClassLoader())
                        .toOptional()
                        .map(type -> new LibraryObject(type).call(BOX, raw).value())
                        .orElse(null);
            }
        }
        return null;
    }

    private static String hash(String className) throws NoSuchAlgorithmException {
        byte[] digest = MessageDigest.getInstance("MD5")
                .digest((":L" + className.replace('$', '.') + ";").getBytes(StandardCharsets.UTF_8));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(Arrays.copyOf(digest, 5));
    }
}
