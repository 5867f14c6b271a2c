package dev.galilean.fields.heap;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shark's answer to the question that {@link Holders} answers. */
final class SharkPeer {
    private SharkPeer() {}

    /** The number of references in the chain of each object that is held, by the object's id. */
    @SuppressWarnings("deprecation") // The one overload that opens the dump itself.
    static Map<Long, Integer> lengths(Path dump, String className) {
        shark.LeakingObjectFinder finder = graph -> {
            Set<Long> ids = new HashSet<>();
            graph.findClassByName(className)
                    .getDirectInstances()
                    .iterator()
                    .forEachRemaining(each -> ids.add(each.getObjectId()));
            return ids;
        };
        Map<Long, Integer> lengths = new HashMap<>();
        shark.ObjectInspector naming = reporter -> {
            if (reporter.getHeapObject() instanceof shark.HeapObject.HeapInstance instance
                    && instance.getInstanceClassName().equals(className)) {
                reporter.getLabels()
                        .add(String.valueOf(
                                instance.get(className, "id").getValue().getAsLong()));
            }
        };
        List<shark.ReferenceMatcher> weak = Stream.of("java.lang.ref.Reference", "java.lang.ref.WeakReference")
                .<shark.ReferenceMatcher>map(type -> new shark.IgnoredReferenceMatcher(
                        new shark.ReferencePattern.InstanceFieldPattern(type, "referent")))
                .toList();
        shark.HeapAnalysis analysis = new shark.HeapAnalyzer(step -> {})
                .analyze(dump.toFile(), finder, weak, false, List.of(naming), graph -> Map.of(), null);
        if (!(analysis instanceof shark.HeapAnalysisSuccess success)) {
            throw new IllegalStateException(analysis.toString());
        }
        success.getApplicationLeaks().stream()
                .flatMap(leak -> leak.getLeakTraces().stream())
                .forEach(trace -> {
                    List<shark.LeakTraceReference> path = trace.getReferencePath();
                    int fromStatic = IntStream.range(0, path.size())
                            .filter(i -> path.get(i).getReferenceType()
                                    == shark.LeakTraceReference.ReferenceType.STATIC_FIELD)
                            .max()
                            .orElse(0);
                    lengths.put(
                            Long.valueOf(trace.getLeakingObject()
                                    .getLabels()
                                    .iterator()
                                    .next()),
                            path.size() - fromStatic);
                });
        return lengths;
    }
}
