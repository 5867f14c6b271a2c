package dev.galilean.details;

import static java.util.stream.Collectors.joining;

import dev.galilean.details.output.HeldOutput;
import dev.galilean.details.values.DetailsLayout;
import dev.galilean.details.values.ValueText;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.text.PlainText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.MultipleFailuresError;

/** What is known of one failure: of its exceptions, and of its test. */
final class Findings {
    private static final int MOST_SOURCES = 50;
    // Nobody finds a value further down in a message, and the search would be slow.
    static final int MOST_SEARCHED = 10_000;

    /** @param isCause whether it is the cause of the one before it */
    private record OfException(String heading, Facts message, Facts facts, boolean isCause) {}

    private final DetailsSettings settings;
    private final ValueText text;
    private final Facts ofPlace = new Facts();
    private final Facts ofOutput = new Facts();
    private final String message;
    private final Facts added;
    private final List<OfException> ofExceptions = new ArrayList<>();

    Findings(DetailsSettings settings, Facts added, Throwable thrown) {
        this.message = PlainText.start(Objects.toString(Throwables.message(thrown), ""), MOST_SEARCHED);
        this.settings = settings;
        this.text = settings.text();
        this.added = added;
    }

    /** Takes what the test has printed so far, if that is held back, and says whether there is any. */
    boolean takeOutput(ExtensionContext context) {
        Optional<String> output = HeldOutput.of(context).textOf(context.getUniqueId(), text);
        output.ifPresent(ends -> ofOutput.addRendered("output", ends));
        return output.isPresent();
    }

    void gather(
            Failure failure,
            List<Links.Link> links,
            Describers describers,
            Options options,
            Description.Subject subject) {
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
            if (ofExceptions.size() <= MOST_SOURCES) {
                StatementFacts.add(link.exception(), settings, facts);
            }
            facts.addAll(describers.describe(link.exception()));
            ofExceptions.add(new OfException(
                    link.heading(),
                    messageOf(link.exception()),
                    facts,
                    link.heading().matches(".*caused by \\S+")));
        }
    }

    /** Only where the build tool hides it. That of several failures would repeat each of them. */
    private Facts messageOf(Throwable exception) {
        Facts facts = new Facts();
        String own = settings.showsMessages()
                        && !(exception instanceof MultipleFailuresError)
                        && !ThrowableKinds.isUnexpectedPass(exception)
                ? Throwables.message(exception)
                : null;
        if (own != null && !own.isBlank()) {
            facts.add("message", own.strip());
        }
        return facts;
    }

    /** Without the test, it has only what would be the same in any test that throws this instance. */
    String render(boolean withTest) {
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
            each.message().renderInto(section, text, value -> true);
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

    /** A short value may be the same by chance. */
    private boolean isRepeat(String value, Set<String> ofWrappers) {
        return (value.length() >= GetterFacts.SHORTEST_REPEAT && message.contains(value))
                || (ofWrappers.contains(value) && !value.matches(".{0,2}|true|false|null|\\*+"));
    }
}
