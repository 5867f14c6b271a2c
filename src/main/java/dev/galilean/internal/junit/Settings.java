package dev.galilean.internal.junit;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Secrets;
import dev.galilean.internal.text.Spelling;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads Galilean's configuration parameters, and refuses bad values. */
public record Settings(Function<String, Optional<String>> parameters) {
    /** Short for {@link #EXPECTED_MODE}. */
    public static final String SHORT_MODE = "galilean";

    public static final String EXPECTED_MODE = "galilean.expected.mode";
    public static final String EXPECTED_FILE = "galilean.expected.file";
    public static final String EXPECTED_SUMMARY = "galilean.expected.summary";
    public static final String EXPECTED_TAGS = "galilean.expected.tags";
    public static final String EXPECTED_RECORD_ON = "galilean.expected.record-on";
    public static final String EXPECTED_REASON = "galilean.expected.reason";
    public static final String EXPECTED_UNTIL = "galilean.expected.until";
    public static final String EXPECTED_DISABLED = "galilean.expected.disabled";
    public static final String REPORT_JSON = "galilean.expected.report.json";
    public static final String REPORT_MARKDOWN = "galilean.expected.report.markdown";
    public static final String DETAILS_ENABLED = "galilean.details.enabled";
    public static final String DETAILS_IN_MESSAGE = "galilean.details.in-message";
    public static final String DETAILS_REDACT = "galilean.details.redact";
    public static final String DETAILS_UNMASK = "galilean.details.unmask";
    public static final String DETAILS_MAX_LENGTH = "galilean.details.max-length";
    public static final String DETAILS_OUTPUT = "galilean.details.output";
    public static final String DETAILS_VALUES = "galilean.details.values";
    public static final String FIELDS_RELEASE = "galilean.fields.release";
    public static final String FIELDS_LEAKS = "galilean.fields.leaks";
    public static final String FIELDS_MAX_DUMP = "galilean.fields.max-dump";

    public static final String THREADS = "galilean.isolation.threads";
    public static final String IGNORE_THREADS = "galilean.isolation.ignore-threads";
    public static final String POLLUTERS = "galilean.isolation.polluters";

    /** JUnit's setting that lets the file reach the results of every engine. */
    public static final String INTERCEPTORS = "junit.platform.launcher.interceptors.enabled";

    /** JUnit's setting for the conditions that are to disable no test. */
    public static final String DEACTIVATE = "junit.jupiter.conditions.deactivate";

    public static final String DISABLED_CONDITION = "org.junit.jupiter.engine.extension.DisabledCondition";

    /** From the Gradle plugin: the path of the test task, and that of the file which is its own by default. */
    public static final String GRADLE_TASK = "dev.galilean.gradle.task";

    public static final String GRADLE_FILE = "dev.galilean.gradle.file";

    /** From the Gradle plugin, if Gradle hides the message of a failure, so that the details are to have it. */
    public static final String GRADLE_HIDES_MESSAGES = "dev.galilean.gradle.hides-messages";

    /** From the Maven extension: the profiles and the keys of our settings on the command line. */
    public static final String MAVEN_ARGUMENTS = "dev.galilean.maven.arguments";

    /** From the Maven extension and the Gradle plugin: where test JVMs leave their results, and the build's root. */
    public static final String RESULTS_FOLDER = "dev.galilean.results";

    public static final String BUILD_ROOT = "dev.galilean.root";

    /** The expected-failures file that is used, from the class path's root, when no setting names one. */
    public static final String DEFAULT_FILE = "galilean-expected-failures.txt";

    public static final List<String> KEYS = List.of(
            SHORT_MODE,
            EXPECTED_MODE,
            EXPECTED_FILE,
            EXPECTED_SUMMARY,
            EXPECTED_TAGS,
            EXPECTED_RECORD_ON,
            EXPECTED_REASON,
            EXPECTED_UNTIL,
            EXPECTED_DISABLED,
            REPORT_JSON,
            REPORT_MARKDOWN,
            DETAILS_ENABLED,
            DETAILS_IN_MESSAGE,
            DETAILS_REDACT,
            DETAILS_UNMASK,
            DETAILS_MAX_LENGTH,
            DETAILS_OUTPUT,
            DETAILS_VALUES,
            FIELDS_RELEASE,
            FIELDS_LEAKS,
            FIELDS_MAX_DUMP,
            THREADS,
            IGNORE_THREADS,
            POLLUTERS);

    /** The settings that a launcher which a test starts does not inherit from system properties. */
    public static final List<String> OF_THE_OUTER_RUN = List.of(
            SHORT_MODE,
            EXPECTED_MODE,
            EXPECTED_FILE,
            GRADLE_FILE,
            REPORT_JSON,
            REPORT_MARKDOWN,
            POLLUTERS,
            DETAILS_OUTPUT,
            RESULTS_FOLDER);

    /** The same settings, in which ours keep the values that they have now. */
    public Settings frozen() {
        Map<String, Optional<String>> now = new HashMap<>();
        for (String key : KEYS) {
            now.put(key, parameters.apply(key));
        }
        return new Settings(key -> now.containsKey(key) ? now.get(key) : parameters.apply(key));
    }

    public boolean asksForInterceptors() {
        return Boolean.parseBoolean(text(INTERCEPTORS));
    }

    /** Whether {@code @Disabled} tests are to run. Refuses a bad value. */
    public boolean triesDisabled() {
        return choice(EXPECTED_DISABLED, "skip", List.of("skip", "try")).equals("try");
    }

    /** Whether the launcher only pretends to run the tests. */
    public boolean isDryRun() {
        return Boolean.parseBoolean(text("junit.platform.execution.dryRun.enabled"));
    }

    /** The loader that sees the tests and their resources. */
    public static ClassLoader classLoader() {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return loader != null ? loader : Settings.class.getClassLoader();
    }

    /** The trimmed value; empty if it is not set. Build files often pass an empty value for "not set". */
    public String text(String key) {
        return typed(asTyped(key));
    }

    /** If the mode is given under both keys, the short one counts, unless only the long one is a system property. */
    private String asTyped(String key) {
        boolean isShort = key.equals(EXPECTED_MODE)
                && !typed(SHORT_MODE).isEmpty()
                && (typed(key).isEmpty() || isSystemProperty(SHORT_MODE) || !isSystemProperty(key));
        return isShort ? SHORT_MODE : key;
    }

    private boolean isSystemProperty(String key) {
        return typed(key).equals(System.getProperty(key, "").strip());
    }

    private String typed(String key) {
        return parameters.apply(key).orElse("").strip();
    }

    /** The items of a value that has commas between them. */
    public List<String> list(String key) {
        List<String> items = new ArrayList<>();
        for (String item : text(key).split(",", -1)) {
            if (!item.isBlank()) {
                items.add(item.strip());
            }
        }
        return items;
    }

    /** Whether one of the patterns in such a value fits a class's name, as in JUnit's filters. */
    public boolean namesClass(String key, String className) {
        return !text(key).isEmpty()
                && list(key).stream().anyMatch(pattern -> Glob.parse(pattern).matches(className));
    }

    public boolean flag(String key, boolean unset) {
        return Boolean.parseBoolean(choice(key, String.valueOf(unset), List.of("true", "false")));
    }

    /** One of the choices, which are in lower case. */
    public String choice(String key, String unset, List<String> choices) {
        String value = text(key).toLowerCase(Locale.ROOT);
        if (!value.isEmpty() && !choices.contains(value)) {
            throw refuse(
                    key,
                    "the value is not one of " + String.join(", ", choices),
                    Spelling.suggest(value, choices, "Use one of those."));
        }
        return value.isEmpty() ? unset : value;
    }

    public int number(String key, int unset, int min, int max) {
        String value = text(key);
        if (value.isEmpty()) {
            return unset;
        }
        int number = value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : -1;
        if (number < min || number > max) {
            throw refuse(
                    key,
                    "the value is not a whole number from " + min + " to " + max,
                    "Use one, such as " + unset + ".");
        }
        return number;
    }

    /** A path from the working directory. Surefire moves that by the property alone when it does not fork. */
    public Path path(String key, String path) {
        try {
            return workingDirectory().resolve(path);
        } catch (InvalidPathException e) {
            throw refuse(key, "not a path: " + e.getReason(), "Give the path of a file.");
        }
    }

    public Secrets secrets() {
        return new Secrets(text(DETAILS_REDACT), text(DETAILS_UNMASK));
    }

    public static Path workingDirectory() {
        return Path.of(System.getProperty("user.dir", "")).toAbsolutePath();
    }

    public MisuseException refuse(String key, String cause, String remedy) {
        return new MisuseException("Setting " + asTyped(key) + "=" + text(key), cause, remedy);
    }
}
