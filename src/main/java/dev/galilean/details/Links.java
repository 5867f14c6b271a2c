package dev.galilean.details;

import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.text.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.opentest4j.MultipleFailuresError;

/** The throwables within a failure that are described: its causes, each of several failures, and what it suppresses. */
final class Links {
    /** @param heading empty for the failure itself */
    record Link(String heading, Throwable exception) {}

    private Links() {}

    static List<Link> of(Throwable failure) {
        List<Link> links = new ArrayList<>();

        Set<Throwable> seen = Throwables.identitySet();
        Deque<Link> chains = new ArrayDeque<>(List.of(new Link("", failure)));
        while (!chains.isEmpty()) {
            Link first = chains.removeFirst();
            for (Throwable link : Throwables.chain(first.exception())) {
                if (!seen.add(link)) {
                    break;
                }
                String type = Names.of(link.getClass());
                String within = first.heading();
                links.add(new Link(
                        link != first.exception()
                                ? (within.isEmpty() ? "" : within + ", ") + "caused by " + type
                                : within.isEmpty() ? "" : within + ": " + type,
                        link));
                if (link instanceof MultipleFailuresError multiple) {
                    List<Throwable> failures = multiple.getFailures();
                    for (int i = 0; i < failures.size(); i++) {
                        chains.addLast(
                                new Link((within.isEmpty() ? "failure " : within + ".") + (i + 1), failures.get(i)));
                    }
                }
                for (Throwable suppressed : link.getSuppressed()) {
                    // One that has failed a later phase of the test has details of its own.
                    if (!(suppressed instanceof Throwables.Remark)
                            && !(suppressed instanceof Throwables.Wrapper)
                            && !ThrowableKinds.isAbort(suppressed)
                            && DetailsNote.on(suppressed).isEmpty()) {
                        chains.addLast(new Link("suppressed", suppressed));
                    }
                }
            }
        }
        return links;
    }
}
