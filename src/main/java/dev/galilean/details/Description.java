package dev.galilean.details;

import static java.util.stream.Collectors.joining;

import dev.galilean.details.output.HeldOutput;
import dev.galilean.details.values.DetailsLayout;
import dev.galilean.details.values.ValueText;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.failure.Suppressed;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.internal.text.PlainText;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The details of one failure: it gathers them, puts them on the failure, and adds what the test says afterwards. */
final class Description {
    private static final int MOST_ROUNDS = 3;
    private static final int MOST_SOURCES = 50;
    // Nobody finds a value further down in a message, and the search would be slow.
    private static final int MOST_SEARCHED = 10_000;

    /** @param isCause whether it is the cause of the one before it */
    private record OfException(String heading, Facts facts, boolean isCause) {}

    private final ValueText text;
    private final Facts ofPlace = new Facts();
    private final Facts ofOutput = new Facts();
    private final String message;
    private final Facts added;
    private final List<OfException> ofExceptions = new ArrayList<>();
    private final AtomicInteger requests = new AtomicInteger();
    private volatile Consumer<String> shown;

    private Description(ValueText text, Facts added, Throwable thrown) {
        this.message = PlainText.start(Objects.toString(Throwables.message(thrown), ""), MOST_SEARCHED);
        this.text = text;
        this.added = added;
        this.shown = unused -> {};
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
        Description description = new Description(settings.text(), subject.added(), thrown);
        List<Links.Link> links = Links.of(thrown);
        description.gather(failure, links, new Describers(options, run), options, subject);
        // A test that fails while its instance is made has printed as a part of its class.
        if (!description.takeOutput(subject.context())
                && subject.context().getTestMethod().isPresent()
                && TestRun.find(subject.context()) == null) {
            description.takeOutput(Contexts.classAround(subject.context()));
        }
        String owner = subject.context().getUniqueId();
        for (Links.Link link : links) {
            DetailsNote.on(link.exception())
                    .filter(note -> !note.belongsTo(owner))
                    .ifPresent(DetailsNote::forgetTest);
        }
        boolean replaceable = failure.origin() != Origin.ELSEWHERE;
        return new Described(
                description.putOn(
                        thrown, owner, replaceable, replaceable && (options.inMessage() || settings.inMessage())),
                description);
    }

    /** Takes what the test has printed so far, if that is held back, and says whether there is any. */
    boolean takeOutput(ExtensionContext context) {
        Optional<String> output = HeldOutput.of(context).textOf(context.getUniqueId(), text);
        output.ifPresent(ends -> ofOutput.addRendered("output", ends));
        return output.isPresent();
    }

    /** Shows what has been added since, by a hook or in teardown. */
    void refresh() {
        // A lazy value may add another, or wait for a thread that does. Whoever is rendering already then does it
        // again.
        if (requests.getAndIncrement() == 0) {
            try {
                for (int round = 0, seen = 0; round < MOST_ROUNDS && seen != requests.get(); round++) {
                    seen = requests.get();
                    shown.accept(render(true));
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

    private void gather(
            Failure failure, List<Links.Link> links, Describers describers, Options options, Subject subject) {
        if (failure.origin() != Origin.BODY && failure.origin() != Origin.ELSEWHERE) {
            ofPlace.add("phase", failure.place());
        }
        if (!options.context().isEmpty()) {
            ofPlace.add("context", String.join("\n", options.context()));
        }
        ofPlace.addAll(subject.arguments());
        if (links.stream().anyMatch(link -> link.exception() instanceof NullPointerException)) {
            JUnit4Setup.note(Contexts.classes(subject.context())).ifPresent(note -> ofPlace.add("note", note));
        }
        TimeoutWatch.describe(failure.thrown(), subject.context(), ofPlace);
        if (!describers.faults().isEmpty()) {
            ofPlace.add(
                    "describer not loaded",
                    describers.faults().stream().map(Headline::of).collect(joining("\n")));
        }
        List<Class<?>> classes = Contexts.classes(subject.context());
        FailedSource source = new FailedSource(classes.get(classes.size() - 1));
        Set<Throwable> parts = Throwables.identitySet();
        Parts.of(failure.thrown()).stream()
                .filter(part -> !ThrowableKinds.isUnexpectedPass(part.thrown()))
                .limit(MOST_SOURCES)
                .forEach(part -> parts.add(part.thrown()));
        for (Links.Link link : links) {
            Facts facts = new Facts();
            String statements = parts.contains(link.exception()) ? source.of(link.exception()) : "";
            if (!statements.isEmpty()) {
                facts.add("source", statements);
            }
            facts.addAll(describers.describe(link.exception()));
            ofExceptions.add(
                    new OfException(link.heading(), facts, link.heading().matches(".*caused by \\S+")));
        }
    }

    private Throwable putOn(Throwable thrown, String owner, boolean replaceable, boolean inMessage) {
        String details = render(true);
        if (details.isEmpty()) {
            shown = later -> attachLater(thrown, owner, later);
            return thrown;
        }
        DetailsNote note = new DetailsNote(owner, details, render(false));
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
        DetailsNote note = new DetailsNote(owner, details, render(false));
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

    /** A short value may be the same by chance. */
    private boolean isRepeat(String value, Set<String> ofWrappers) {
        return (value.length() >= GetterFacts.SHORTEST_REPEAT && message.contains(value))
                || (ofWrappers.contains(value) && !value.matches(".{0,2}|true|false|null|\\*+"));
    }

    private String render(boolean withTest) {
        DetailsLayout layout = new DetailsLayout();
        DetailsLayout.Section ofTest = layout.section("");
        List<DetailsLayout.Section> sections = new ArrayList<>();
        Set<String> ofChain = new HashSet<>();
        // The failure itself gets room first, then the test, and then the causes.
        for (OfException each : ofExceptions) {
            DetailsLayout.Section section = layout.section(each.heading());
            if (!each.isCause()) {
                ofChain.clear();
            }
            Set<String> above = Set.copyOf(ofChain);
            each.facts().renderInto(section, text, value -> {
                ofChain.add(value);
                return !isRepeat(value, above);
            });
            if (sections.isEmpty()) {
                sections.addAll(List.of(section, ofTest));
                if (withTest) {
                    ofPlace.renderInto(ofTest, text, value -> true);
                    added.renderInto(ofTest, text, value -> true);
                    ofOutput.renderInto(ofTest, text, value -> true);
                }
            } else if (section.repeats(sections.get(sections.size() - 1))) {
                section.discard();
            } else if (!section.isEmpty()) {
                sections.add(section);
            }
        }
        return layout.render(sections);
    }
}
