package dev.galilean.internal.text;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The secrets whose very values are known: those of environment variables, system properties and a test's arguments
 * that have secret names. It does not forget one, as a test may have cleared its property when its failure is written.
 */
final class SecretValues {
    private static final int MOST_KEPT = 1000;
    private static final int SHORTEST_START = 4;
    // PWD is the working folder. The others say where a secret is, or whose.
    private static final Pattern ABOUT_A_SECRET =
            Pattern.compile("(?:OLD)?PWD|(?i:.*(?:file|path|dir|url|uri|host|name|user))");
    private static final Pattern ORDINARY = Pattern.compile(
            "(?is).{0,5}|\\p{L}{6,7}|\\d{6,7}|password|changeme|changeit|postgres(ql)?|localhost|disabled|required|optional");

    private final Predicate<String> isSecretKey;
    private final Map<String, Boolean> keys = new ConcurrentHashMap<>();
    private final Set<String> values = ConcurrentHashMap.newKeySet();

    private volatile int lastEnvironment;

    SecretValues(Predicate<String> isSecretKey) {
        this.isSecretKey = isSecretKey;
    }

    void add(String key, String value) {
        Boolean isSecret = keys.get(key);
        if (isSecret == null) {
            isSecret = isSecretKey.test(key) && !ABOUT_A_SECRET.matcher(key).matches();
            keys.put(key, isSecret);
        }
        if (isSecret
                && values.size() < MOST_KEPT
                && !ORDINARY.matcher(value.strip()).matches()
                && !Secrets.isHarmless(key, value)) {
            values.add(value.strip());
        }
    }

    /** Takes the values that there are now. */
    void look() {
        // Each failure asks, and they have seldom changed.
        int environment = System.getenv().hashCode();
        if (environment != lastEnvironment) {
            System.getenv().forEach(this::add);
            lastEnvironment = environment;
        }
        for (Map.Entry<Object, Object> property : System.getProperties().entrySet()) {
            if (property.getKey() instanceof String name && property.getValue() instanceof String text) {
                add(name, text);
            }
        }
    }

    void hide(ScannedText in) {
        String text = in.text;
        for (String value : values) {
            for (int at = text.indexOf(value); at >= 0; at = text.indexOf(value, at + value.length())) {
                in.hide(at, at + value.length());
            }
            for (int at = Math.max(0, text.length() - value.length());
                    in.isCut && at <= text.length() - SHORTEST_START;
                    at++) {
                if (text.regionMatches(at, value, 0, text.length() - at)) {
                    in.hide(at, text.length());
                }
            }
        }
    }
}
