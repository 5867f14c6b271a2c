package dev.galilean.expected.message;

import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Throwables;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Part} of a failure as text, so that it can be kept until the run ends.
 *
 * @param shapes the one to record first, and the throwable as it is last
 * @param whole the lineage of what a line of format 1 judges in its place
 * @param carrier the part that only carries this one
 */
public record SeenPart(
        List<Symptom> shapes, List<String> whole, @Nullable Symptom carrier) {
    @SuppressWarnings("ReferenceEquality")
    public static SeenPart of(Part part) {
        List<Symptom> shapes = Shapes.of(part.thrown());
        Throwable carrier = part.carrier();
        return new SeenPart(
                shapes,
                part.whole() == part.thrown()
                        ? shapes.get(shapes.size() - 1).lineage()
                        : Symptom.lineage(part.whole().getClass()),
                carrier == null ? null : Symptom.of(carrier.getClass(), Throwables.message(carrier)));
    }

    public Symptom toRecord() {
        return shapes.get(0);
    }

    public Symptom asThrown() {
        return shapes.get(shapes.size() - 1);
    }
}
