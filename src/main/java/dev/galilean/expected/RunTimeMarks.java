package dev.galilean.expected;

import dev.galilean.expected.match.Block;
import dev.galilean.expected.match.Coverage;
import dev.galilean.expected.match.Mark;
import dev.galilean.expected.match.Reason;
import dev.galilean.expected.match.Verdict;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.MessageFilter;
import dev.galilean.internal.testrun.Stage;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.Executable;
import org.opentest4j.MultipleFailuresError;

/** The {@link KnownIssues} that a test is given. */
record RunTimeMarks(TestRun testRun, Mode mode) implements KnownIssues {
    @Override
    public void expectFailure(String reason) {
        TestRun test = running(reason);
        if (!mode.isOff()) {
            // What has been collected before this call is not what the reason is about.
            test.softFailures().defer(Origin.BODY);
            test.guarded(() -> marked(running(reason)).add(mark(reason, Coverage.Types.DEFAULT)));
        }
    }

    @Override
    public void expectFailure(String reason, Executable block) {
        run(reason, List.of(), block);
    }

    @Override
    public void expectFailure(String reason, Class<? extends Throwable> type, Executable block) {
        run(reason, List.of(given(type, "type", reason)), block);
    }

    private void run(String reason, List<Class<? extends Throwable>> types, Executable block) {
        TestRun test = running(reason);
        Mark mark = mark(reason, Coverage.Types.of(types, () -> subject(reason)));
        given(block, "block", reason);
        if (!mode.isOff()) {
            test.softFailures().defer(Origin.BODY);
        }
        List<Throwable> thrown = new ArrayList<>();
        try {
            block.execute();
        } catch (Throwable t) {
            if (mode.isOff() || ThrowableKinds.passesUntouched(t)) {
                throw Throwables.unchecked(t);
            }
            thrown.add(t);
        }
        if (!mode.isOff()) {
            Optional.ofNullable(test.softFailures().take()).ifPresent(thrown::add);
            matchBlock(reason, mark, thrown);
        }
    }

    private void matchBlock(String reason, Mark mark, List<Throwable> thrown) {
        Verdict verdict = Verdict.decide(
                List.of(mark),
                thrown.stream().map(t -> new Failure(Origin.BODY, null, t)).toList(),
                List.of(),
                null);
        if (thrown.isEmpty() || verdict instanceof Verdict.Expected) {
            running(reason)
                    .guarded(() ->
                            marked(running(reason)).add(new Block(mark, thrown.isEmpty() ? null : thrown.get(0))));
            return;
        }
        if (verdict instanceof Verdict.NotCovered notCovered) {
            Note.attach(thrown.get(0), notCovered.note());
        }
        // One throwable for all, so that a mark further out has to cover each of them.
        throw Throwables.unchecked(thrown.size() == 1 ? thrown.get(0) : new MultipleFailuresError(reason, thrown));
    }

    private Mark mark(String reason, Coverage coverage) {
        Method method = testRun.scope().method();
        return new Mark(
                () -> "the call of KnownIssues.expectFailure for " + Names.of(method),
                Reason.of(reason),
                coverage,
                MessageFilter.ANY,
                null,
                true,
                Mark.origins(Phase.SETUP, Phase.TEST));
    }

    private TestRun running(String reason) {
        TestRun test = testRun.current();
        if (test == null) {
            MisuseException unknown = new MisuseException(
                    subject(reason),
                    "it was called from a thread whose dynamic test is not known",
                    "Call it on the dynamic test's own thread.");
            testRun.dynamicTests().strayCall(unknown);
            throw unknown;
        }
        if (!test.course().stage().isBefore(Stage.TEARDOWN)) {
            throw new MisuseException(
                    subject(reason),
                    "that test has ended",
                    "Use the KnownIssues parameter of the running test, before its body ends.");
        }
        given(reason, "reason", reason);
        return test;
    }

    private <T> T given(@Nullable T argument, String name, String reason) {
        if (argument == null) {
            throw new MisuseException(subject(reason), "the " + name + " is null", "Pass one.");
        }
        return argument;
    }

    private String subject(String reason) {
        return "KnownIssues.expectFailure(\"" + reason + "\") for "
                + Names.of(testRun.scope().method());
    }

    private static ExpectedFailureRun marked(TestRun test) {
        return (ExpectedFailureRun) test.participants().of(Feature.EXPECTED);
    }
}
