package dev.galilean.expected.message;

import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Throwables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Part} of a failure as text, so that it can be kept until the run ends.
 *
 * @param shapes the one to record first, and the throwable as it is last
 * @param whole the lineage of what a line of format 1 judges in its place
 * @param carrier the part that only carries this one
 * @param beside the test's own failure, if this part comes from another thread
 * @param causes the shapes of all throwables in its chain of causes
 * @param cause the one of them to record
 * @param testNames the simple names of the test's classes and methods, after which a number is a line of source
 */
public record SeenPart(
        List<Symptom> shapes,
        List<String> whole,
        @Nullable SeenPart carrier,
        @Nullable SeenPart beside,
        List<Symptom> causes,
        @Nullable Symptom cause,
        Site site,
        Set<String> testNames) {
    /**
     * Reads a part.
     *
     * @param classes the classes that the test runs in
     * @param method the test's method; null for a class's own code
     */
    @SuppressWarnings("ReferenceEquality")
    public static SeenPart of(Part part, List<Class<?>> classes, @Nullable String method) {
        Throwable thrown = part.thrown();
        List<Symptom> shapes = Shapes.of(thrown);
        List<Symptom> causes = new ArrayList<>();
        Symptom cause = null;
        Optional<Symptom> forAll = Shapes.causeForAll(thrown, shapes);
        List<Throwable> chain = Throwables.chain(thrown);
        for (Throwable link : chain.subList(1, chain.size())) {
            List<Symptom> ofLink = Shapes.of(link);
            causes.addAll(ofLink);
            cause = forAll.isPresent() || Shapes.onlyShowsAThread(link) ? cause : ofLink.get(0);
            forAll = forAll.or(() -> Shapes.causeForAll(link, ofLink));
        }
        forAll.ifPresent(causes::add);
        cause = forAll.filter(known -> !known.equals(Symptom.UNKNOWN)).orElse(cause);
        Site site = Site.of(thrown, TestCode.of(classes, method));
        Set<String> names = new HashSet<>(List.of(site.code().test(), site.method()));
        classes.forEach(type -> names.add(type.getSimpleName()));
        Throwable carrier = part.carrier();
        return new SeenPart(
                shapes,
                part.whole() == thrown
                        ? shapes.get(shapes.size() - 1).lineage()
                        : Symptom.lineage(part.whole().getClass()),
                carrier == null ? null : of(Part.of(carrier), List.of(), null),
                part.beside() == null ? null : of(part.beside(), classes, method),
                causes,
                cause,
                site,
                names);
    }

    public Symptom toRecord() {
        return shapes.get(0);
    }

    public Symptom asThrown() {
        return shapes.get(shapes.size() - 1);
    }
}
