package dev.galilean.details;

import dev.galilean.details.output.HeldOutput;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Suppressed;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.testrun.TestRun;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Puts the {@link Findings} on a failure, and keeps them up to date with what the test says afterwards. */
final class Description {
    private static final int MOST_ROUNDS = 3;

    private final Findings findings;
    private final AtomicInteger requests = new AtomicInteger();
    private volatile Consumer<String> shown = unused -> {};

    private Description(Findings findings) {
        this.findings = findings;
    }

    /** What a failure is described with, apart from its exception. */
    record Subject(ExtensionContext context, Options options, Facts arguments, Facts added) {}

    /** The throwable to report, and its description if that can still be added to. */
    record Described(Throwable thrown, @Nullable Description description) {}

    /** For a failure of a class, or of a test that did not start. */
    static Throwable outsideTest(Failure failure, ExtensionContext context) {
        Throwable thrown = failure.thrown();
        try {
            EngineRun run = EngineRun.of(context);
            HeldOutput.of(context).onFailure(context.getUniqueId(), thrown);
            if (ThrowableKinds.passesUntouched(thrown)
                    || !DetailsSettings.of(run).enabled()) {
                return thrown;
            }
            List<? extends AnnotatedElement> levels = context.getTestMethod().isPresent()
                    ? TestScope.of(context).levels()
                    : TestScope.levels(Contexts.classes(context));
            return describe(failure, new Subject(context, Options.of(levels, run), new Facts(), new Facts()), run)
                    .thrown();
        } catch (Throwable fault) {
            Suppressed.attach(thrown, fault);
            return thrown;
        }
    }

    static Described describe(Failure failure, Subject subject, EngineRun run) {
        Throwable thrown = failure.thrown();
        if (thrown instanceof Wrappers.WithDetails
                || thrown instanceof MisuseException
                || isDescribed(failure, subject.context())) {
            return new Described(thrown, null);
        }
        DetailsSettings settings = DetailsSettings.of(run);
        Options options = failure.member() instanceof Method method && !TestClass.isTest(method)
                ? Options.of(List.of(method), run).within(subject.options())
                : subject.options();
        Findings findings = new Findings(settings, subject.added(), thrown);
        List<Links.Link> links = Links.of(thrown);
        findings.gather(failure, links, new Describers(options, run), options, subject);
        // A test that fails while its instance is made has printed as a part of its class.
        if (!findings.takeOutput(subject.context())
                && subject.context().getTestMethod().isPresent()
                && TestRun.find(subject.context()) == null) {
            findings.takeOutput(Contexts.classAround(subject.context()));
        }
        String owner = subject.context().getUniqueId();
        for (Links.Link link : links) {
            DetailsNote.on(link.exception())
                    .filter(note -> !note.belongsTo(owner))
                    .ifPresent(DetailsNote::forgetTest);
        }
        Description description = new Description(findings);
        boolean replaceable = failure.origin() != Origin.ELSEWHERE;
        return new Described(
                description.putOn(
                        thrown, owner, replaceable, replaceable && (options.inMessage() || settings.inMessage())),
                description);
    }

    /** Shows what the test has printed by now. */
    void refreshOutput(ExtensionContext context) {
        if (findings.takeOutput(context)) {
            refresh();
        }
    }

    /** Shows what has been added since, by a hook or in teardown. */
    void refresh() {
        // A lazy value may add another, or wait for a thread that does. Whoever is rendering then starts anew.
        if (requests.getAndIncrement() == 0) {
            try {
                for (int round = 0, seen = 0; round < MOST_ROUNDS && seen != requests.get(); round++) {
                    seen = requests.get();
                    shown.accept(findings.render(true));
                }
            } finally {
                requests.set(0);
            }
        }
    }

    /** A failure of a class reaches each registration of the extension, and a constructor's reaches the watcher too. */
    private static boolean isDescribed(Failure failure, ExtensionContext context) {
        DetailsNote note = DetailsNote.on(failure.thrown()).orElse(null);
        for (ExtensionContext at = context; note != null && at != null; at = Contexts.parent(at)) {
            if (note.belongsTo(at.getUniqueId()) && (at == context || failure.origin() == Origin.ELSEWHERE)) {
                return true;
            }
        }
        return false;
    }

    private Throwable putOn(Throwable thrown, String owner, boolean replaceable, boolean inMessage) {
        String details = findings.render(true);
        if (details.isEmpty()) {
            shown = later -> attachLater(thrown, owner, later);
            return thrown;
        }
        DetailsNote note = new DetailsNote(owner, details, findings.render(false));
        synchronized (Description.class) {
            Optional<DetailsNote> earlier = DetailsNote.on(thrown);
            if (!inMessage && earlier.isPresent()) {
                earlier.get().forgetTest();
                if (earlier.get().says(details)) {
                    return thrown;
                }
            } else if (!inMessage && attach(thrown, note)) {
                return thrown;
            }
        }
        if (!replaceable) {
            return thrown;
        }
        Throwable wrapper = Wrappers.wrap(thrown, details);
        shown = ((Wrappers.WithDetails) wrapper).text()::set;
        return wrapper;
    }

    private void attachLater(Throwable thrown, String owner, String details) {
        DetailsNote note = new DetailsNote(owner, details, findings.render(false));
        synchronized (Description.class) {
            if (!details.isEmpty() && DetailsNote.on(thrown).isEmpty()) {
                attach(thrown, note);
            }
        }
    }

    private boolean attach(Throwable thrown, DetailsNote note) {
        shown = note::update;
        return Suppressed.tryAttach(thrown, note);
    }
}
