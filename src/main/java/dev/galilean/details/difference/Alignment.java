package dev.galilean.details.difference;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells what two lists have in common, so that one missing item does not make all later ones different. The search takes
 * quadratic time in the worst case, so it looks through a window of a fixed size.
 */
final class Alignment {
    private static final int WINDOW = 300;

    /** A stretch of the expected list, and the one that stands in its place. Either may be empty. */
    record Gap(int from, int to, int actualFrom, int actualTo) {}

    private Alignment() {}

    static List<Gap> of(List<?> expectedItems, List<?> actualItems) {
        Map<@Nullable Object, Integer> numbers = new HashMap<>();
        List<Integer> expected = numbered(expectedItems, numbers);
        List<Integer> actual = numbered(actualItems, numbers);
        int end = expected.size();
        int actualEnd = actual.size();
        while (end > 0 && actualEnd > 0 && expected.get(end - 1).equals(actual.get(actualEnd - 1))) {
            end--;
            actualEnd--;
        }
        List<Gap> gaps = new ArrayList<>();
        for (int at = 0, actualAt = 0; at < end || actualAt < actualEnd; ) {
            if (at < end && actualAt < actualEnd && expected.get(at).equals(actual.get(actualAt))) {
                at++;
                actualAt++;
                continue;
            }
            Gap window = new Gap(at, Math.min(end, at + WINDOW), actualAt, Math.min(actualEnd, actualAt + WINDOW));
            List<Gap> found = within(window, expected, actual);
            // The last gap may be there only because the window ends.
            boolean isLast = window.to() == end && window.actualTo() == actualEnd;
            gaps.addAll(isLast || found.size() == 1 ? found : found.subList(0, found.size() - 1));
            at = gaps.get(gaps.size() - 1).to();
            actualAt = gaps.get(gaps.size() - 1).actualTo();
        }
        return gaps;
    }

    private static List<Gap> within(Gap window, List<Integer> expected, List<Integer> actual) {
        List<Integer> left = expected.subList(window.from(), window.to());
        List<Integer> right = actual.subList(window.actualFrom(), window.actualTo());
        if (Collections.disjoint(new HashSet<>(left), right)) {
            return List.of(window);
        }
        List<Gap> gaps = new ArrayList<>();
        for (AbstractDelta<Integer> delta : DiffUtils.diff(left, right).getDeltas()) {
            int from = window.from() + delta.getSource().getPosition();
            int actualFrom = window.actualFrom() + delta.getTarget().getPosition();
            gaps.add(new Gap(
                    from,
                    from + delta.getSource().size(),
                    actualFrom,
                    actualFrom + delta.getTarget().size()));
        }
        return gaps;
    }

    private static List<Integer> numbered(List<?> items, Map<@Nullable Object, Integer> numbers) {
        List<Integer> numbered = new ArrayList<>(items.size());
        items.forEach(item -> numbered.add(numbers.computeIfAbsent(item, unused -> numbers.size())));
        return numbered;
    }
}
