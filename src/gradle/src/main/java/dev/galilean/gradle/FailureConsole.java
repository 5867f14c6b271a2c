package dev.galilean.gradle;

import dev.galilean.details.values.DetailsLayout;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.logging.Logging;
import org.gradle.api.tasks.testing.TestDescriptor;
import org.gradle.api.tasks.testing.TestListener;
import org.gradle.api.tasks.testing.TestOutputEvent;
import org.gradle.api.tasks.testing.TestOutputListener;
import org.gradle.api.tasks.testing.TestResult;

/** Shows what Galilean adds to a failure and what it says between tests, which Gradle hides. A test's own output and exceptions stay hidden. */
final class FailureConsole implements TestListener, TestOutputListener {
    private final List<String> notes = new ArrayList<>();
    private boolean isOurOutput;

    @Override
    public void onOutput(TestDescriptor source, TestOutputEvent event) {
        showNotes();
        if (source.getClassName() == null && event.getDestination() == TestOutputEvent.Destination.StdOut) {
            event.getMessage().lines().forEach(line -> {
                isOurOutput = line.startsWith("Galilean") || (isOurOutput && line.startsWith("  "));
                notes.addAll(isOurOutput ? List.of(line) : List.of());
            });
            showNotes();
        }
    }

    @Override
    public void beforeSuite(TestDescriptor suite) {
        showNotes();
    }

    @Override
    public void afterSuite(TestDescriptor suite, TestResult result) {
        afterTest(suite, result);
    }

    @Override
    public void beforeTest(TestDescriptor test) {
        showNotes();
    }

    @Override
    public void afterTest(TestDescriptor test, TestResult result) {
        showNotes();
        for (Throwable failure : result.getResultType() == TestResult.ResultType.FAILURE
                ? result.getExceptions()
                : List.<Throwable>of()) {
            String text = failure.toString();
            if (text.startsWith("dev.galilean.details.") && text.contains(DetailsLayout.TITLE)) {
                add(text.substring(text.lastIndexOf(DetailsLayout.TITLE)));
            } else if (text.startsWith("dev.galilean.")) {
                add(new Secrets("", "").maskValues(String.valueOf(failure.getMessage())));
            }
            for (Throwable suppressed : failure.getSuppressed()) {
                // Gradle may have put a stand-in in its place. Ours are known by printing as their message alone.
                if (suppressed.getStackTrace().length == 0
                        && suppressed.toString().equals(suppressed.getMessage())) {
                    add(suppressed.toString());
                }
            }
        }
    }

    private void add(String note) {
        notes.add(note.replaceAll("(?m)^\t?", "    "));
    }

    /** Gradle prints a failure after it has told its listeners. To stand below that, the notes wait for the next event. */
    private void showNotes() {
        notes.forEach(note -> Logging.getLogger(FailureConsole.class).lifecycle("{}", note));
        notes.clear();
    }
}
