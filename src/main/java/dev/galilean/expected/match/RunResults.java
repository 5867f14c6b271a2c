package dev.galilean.expected.match;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.report.Outcome;
import dev.galilean.expected.report.Remark;
import dev.galilean.expected.report.Result;
import dev.galilean.expected.report.Rewritten;
import dev.galilean.expected.report.Summary;
import dev.galilean.expected.signature.Cause;
import dev.galilean.expected.signature.FilePaths;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.reflect.SecretArguments;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Collects one result for each test of a session, and the remarks on it. It is the only way into the summary and the
 * reports, so this is where secrets and the user's folders are taken out of them.
 */
public final class RunResults {
    private static final int LONGEST_MESSAGE = 300;
    // Enough of a message to see a secret that starts in its first line
    private static final int MOST_READ = 2000;

    // By the test's name, so that a rerun replaces the result before it.
    private final Map<String, Result> results = new ConcurrentHashMap<>();
    private final List<Remark> remarks = Collections.synchronizedList(new ArrayList<>());
    // These two come at the end of the session.
    private final List<Rewritten> rewrites = new ArrayList<>();
    private final List<String> files = new ArrayList<>();
    // By the name of what has failed to start, and by the tests that were only told so.
    private final Map<String, Cause> firstFailures = new ConcurrentHashMap<>();
    private final Map<String, String> repeats = new ConcurrentHashMap<>();
    private final Day today = Day.today();
    private volatile Secrets secrets = new Secrets("", "");
    private volatile boolean hasReports;
    final Retries retries = new Retries();

    void configure(Secrets ofRun, boolean withReports) {
        secrets = ofRun;
        hasReports = withReports;
    }

    /** Takes what became of a test, and its failure if it has one. */
    public void put(
            TestAddress test,
            TestCode code,
            String displayName,
            Outcome outcome,
            Result.Marks marks,
            @Nullable Throwable failure) {
        String name = test.selector().toString();

        boolean showsName = hasReports && !SecretArguments.areInName(code.classes(), code.test(), secrets);
        Result result =
                new Result("", name, showsName ? shown(displayName, false) : "", outcome, marks, Result.Thrown.NOTHING);
        repeats.remove(name);
        // Finding the cause takes longer than an empty test does.
        if (failure != null && (hasReports || !result.goesByReason() || Cause.mayBeRepeated(failure))) {
            Cause cause = Cause.of(failure, code, secrets);
            repeats.putAll(cause.repeats().isEmpty() ? Map.of() : Map.of(name, cause.repeats()));
            cause.breaks().forEach(broken -> firstFailures.putIfAbsent(broken, cause));
            Throwable thrown = Throwables.unwrap(failure);
            String message = hasReports ? firstLine(thrown) : "";
            result = result.with(new Result.Thrown(thrown.getClass().getName(), message, cause.name(), cause.place()));
        }
        results.put(name, result);
    }

    public Optional<Outcome> outcomeOf(String test) {
        return Optional.ofNullable(results.get(test)).map(Result::outcome);
    }

    /** Whether a test that passes may be the retry of one that has failed. */
    public boolean hasFailures() {
        return retries.hasFailures();
    }

    /** For a new failure that looks like a listed one under another name. */
    void renamed(String test) {
        results.computeIfPresent(
                test, (unused, result) -> result.outcome() == Outcome.FAILED ? result.as(Outcome.RENAMED) : result);
    }

    /** For a failure that was taken for an expected one too early. */
    void failedAfterAll(String test) {
        results.computeIfPresent(
                test,
                (unused, result) -> new Result(
                        "", test, result.displayName(), Outcome.FAILED, Mark.toText(List.of()), result.thrown()));
    }

    /** Takes back what was said of a test. */
    public void remove(String test) {
        results.remove(test);
    }

    public void remark(Remark.Topic topic, String text) {
        remarks.add(new Remark(topic, text));
    }

    /** A remark that names a test and its failure. */
    public void remark(Remark.Topic topic, String test, Throwable failure) {
        String message = firstLine(failure);
        remark(topic, test + ": " + Names.of(failure.getClass()) + (message.isEmpty() ? "" : ": " + message));
    }

    /** Notes the last day of an annotation or a line that a test has met. */
    public void deadline(Day until, Supplier<String> source, String reason) {
        if (!until.isAfter(today.plusDays(Remark.DAYS_OF_NOTICE))) {
            remark(
                    Remark.Topic.DEADLINE,
                    until
                            + (today.isAfter(until) ? " (expired)  " : "  ")
                            + source.get()
                            + (reason.isEmpty() ? "" : " -- " + reason));
        }
    }

    void rewritten(Rewritten rewritten) {
        rewrites.add(rewritten);
    }

    void usedFile(String place) {
        files.add(place);
    }

    /** Whether the console is to show nothing. */
    boolean isEmpty() {
        return results.isEmpty() && remarks.isEmpty() && rewrites.isEmpty();
    }

    Summary summary() {
        List<Result> ofTests = new ArrayList<>();
        for (Result result : results.values()) {
            // A summary that is only printed is masked by Messages.
            ofTests.add(hasReports ? forOthers(withRealCause(result)) : withRealCause(result));
        }
        List<Remark> said = new ArrayList<>();
        for (Remark remark : List.copyOf(remarks)) {
            said.add(new Remark(remark.topic(), own(remark.text())));
        }
        for (String file : files) {
            said.add(new Remark(Remark.Topic.FILE, own(file)));
        }
        List<Rewritten> written = new ArrayList<>();
        for (Rewritten done : rewrites) {
            written.add(new Rewritten(
                    own(done.file()),
                    done.verb(),
                    done.added(),
                    done.removed(),
                    done.changed(),
                    done.lines().stream().map(secrets::maskValues).toList()));
        }
        return new Summary(ofTests, said, written, false);
    }

    /** This is asked at the end, since in a parallel run the first failure may be the last to be reported. */
    private Result withRealCause(Result result) {
        Set<String> followed = new HashSet<>();
        Result real = result;
        for (String broken = repeats.getOrDefault(result.test(), "");
                firstFailures.containsKey(broken) && followed.add(broken); ) {
            Cause first = requireNonNull(firstFailures.get(broken));
            real = real.withCause(first.name());
            broken = first.repeats();
        }
        return real;
    }

    private Result forOthers(Result result) {
        Result.Marks marks = result.marks();
        Result.Marks masked = new Result.Marks(
                own(marks.source()), own(marks.reason()), own(marks.issue()), marks.until(), marks.flaky());
        return new Result("", own(result.test()), result.displayName(), result.outcome(), masked, result.thrown());
    }

    private String firstLine(Throwable thrown) {
        String message = Objects.toString(Throwables.message(thrown), "").strip();
        return PlainText.start(
                shown(PlainText.start(message, MOST_READ), message.length() > MOST_READ)
                        .lines()
                        .findFirst()
                        .orElse(""),
                LONGEST_MESSAGE);
    }

    /** For a text of the test's. */
    private String shown(String text, boolean isCut) {
        return FilePaths.shown(secrets.mask(text, isCut));
    }

    /** For a text of Galilean's, with names and reasons in it. */
    private String own(String text) {
        String home = System.getProperty("user.home", "");
        return secrets.maskValues(home.length() > 1 ? text.replace(home + File.separator, "~" + File.separator) : text);
    }
}
