package dev.galilean.internal.session;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.text.ConsoleText;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import dev.galilean.internal.text.Spelling;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What Galilean says to the person who started a launcher session. All that it prints goes through here. */
public final class Messages {
    private static final int MOST_ERRORS = 20;

    private final boolean arePrinted;
    private final Set<String> warnings = Collections.synchronizedSet(new TreeSet<>());
    private final Map<String, Set<String>> testsByWarning = new ConcurrentHashMap<>();
    // By their texts. Of the later ones, only the text is kept.
    private final Map<String, Optional<Throwable>> errors = Collections.synchronizedMap(new LinkedHashMap<>());
    private final @Nullable PrintStream consoleAtStart = System.out;
    private volatile @Nullable PrintStream console;
    private volatile @Nullable Settings settings;
    private volatile @Nullable BuildMessages build;

    Messages(boolean arePrinted) {
        this.arePrinted = arePrinted;
    }

    /** Takes those that say what is secret, and whether there is a build with a summary. */
    void configure(Settings ofPlan) {
        if (build == null && !ofPlan.text(Settings.RESULTS_FOLDER).isEmpty()) {
            build = new BuildMessages(ofPlan.text(Settings.RESULTS_FOLDER));
        }
        settings = ofPlan;
    }

    /** For a run that holds back what goes to {@code System.out}. */
    public void printTo(PrintStream real) {
        console = real;
    }

    /** For the end of a session. It goes into the build's summary, if there is one. */
    public void print(String text) {
        if (!tellBuild(text)) {
            printNow(text);
        }
    }

    /** For what may be this JVM's last words. The build may not live to show its summary either. */
    public void alert(String text) {
        printNow(text);
        tellBuild(text);
    }

    private boolean tellBuild(String text) {
        BuildMessages ofBuild = build;
        return ofBuild != null && !text.isEmpty() && ofBuild.add(masked(text));
    }

    private String masked(String text) {
        Settings ofPlan = settings;
        return (ofPlan == null ? new Secrets("", "") : ofPlan.secrets()).maskValues(text);
    }

    /** For what is of use only while the run goes on. */
    public void printNow(String text) {
        if (arePrinted && !text.isEmpty()) {
            // A test may have set the stream to null.
            PrintStream out = console != null ? console : System.out != null ? System.out : consoleAtStart;
            out = out != null
                    ? out
                    : new PrintStream(new FileOutputStream(FileDescriptor.out), true, Charset.defaultCharset());
            out.println(ConsoleText.of(masked(text)));
            out.flush();
        }
    }

    /** For what changes no result. It is printed once, at the end. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    /** For what would be an error if it could change a result. */
    public void warn(MisuseException error) {
        warn(String.valueOf(error.getMessage()).replace('\n', ' '));
    }

    /** Adds a test to the list that ends a warning, which is then printed once for all of them. */
    public void warnAbout(String warning, String test) {
        testsByWarning
                .computeIfAbsent(warning, unused -> ConcurrentHashMap.newKeySet())
                .add(test);
    }

    /** For an error that no test can report. */
    public void failAtEnd(Throwable error) {
        String text = Throwables.chain(error).stream()
                .map(link -> PlainText.line(
                        link.toString().replace('\n', ' ').replace(MisuseException.class.getName() + ": ", "")))
                .collect(joining(System.lineSeparator() + "  Caused by: "));
        errors.putIfAbsent(text, Optional.of(error).filter(unused -> errors.size() < MOST_ERRORS));
    }

    /** Throws the errors. Gradle shows only that the execution could not be completed, so they are printed too. */
    void end() {
        if (testsByWarning.isEmpty() && warnings.isEmpty() && errors.isEmpty()) {
            return;
        }
        testsByWarning.forEach((warning, tests) -> warn(warning + Spelling.list(tests)));
        warnings.forEach(warning -> print("Galilean WARNING: " + PlainText.line(warning)));
        errors.keySet().stream().limit(MOST_ERRORS).forEach(error -> print("Galilean ERROR: " + error));
        print(errors.size() > MOST_ERRORS ? "Galilean ERROR: and " + (errors.size() - MOST_ERRORS) + " more" : "");
        FailureCollector collector = new FailureCollector();
        errors.values().stream().flatMap(Optional::stream).forEach(collector::add);
        collector.rethrow();
    }
}
