package dev.galilean.internal.session;

import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.UniqueIds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Answers, for one execution of a test plan, whether all cases of a template, a factory or a class have run. Only then
 * does it mean anything that none of them failed, or that a listed one did not come. In doubt, the answer is no.
 */
public final class CaseRuns {
    private static final String CANCELLED = "Execution cancelled";

    // Both hold unique ids without their cases, so that a method is the same in all invocations of its class.
    private final Set<String> incomplete = ConcurrentHashMap.newKeySet();
    private final Set<String> incompleteThroughout = ConcurrentHashMap.newKeySet();

    // The containers that have started and not finished, each with whether it has had a child.
    private final Map<String, Boolean> open = new ConcurrentHashMap<>();
    private final Set<String> hollow = ConcurrentHashMap.newKeySet();

    /**
     * Whether, now that the run is over, a case that has not come is known not to exist. It is not if the run was cut
     * short, as by an {@code OutOfMemoryError}, nor if a source gave nothing at all, as one does whose folder is
     * missing.
     */
    public boolean showsAllCases(String containerId) {
        return open.isEmpty() && allRan(containerId) && !hollow.contains(withoutCases(containerId));
    }

    void started(String id, String parentId, boolean isContainer) {
        open.replace(parentId, true);
        if (isContainer) {
            open.put(id, false);
        }
    }

    void finished(String id) {
        if (Boolean.FALSE.equals(open.remove(id))) {
            hollow.add(withoutCases(id));
        }
    }

    /** Whether nothing is known to be missing of the container's cases, or of those of a method that it holds. */
    public boolean allRan(String containerId) {

        String key = withoutCases(containerId);
        return !incomplete.contains(key) && Collections.disjoint(incompleteThroughout, ancestry(key));
    }

    /** Notes how a test or a container has ended. A test that failed has run; a container that failed may not have. */
    public void ended(String id, boolean isTest, @Nullable Throwable outcome) {
        if (outcome != null
                && (!isTest || (ThrowableKinds.isAbort(outcome) && !(outcome instanceof Throwables.KnownFailure)))) {
            missed(id);
        }
    }

    /** A method of Jupiter that is disabled is no missing case of its class. */
    public void skipped(String id, @Nullable String reason) {
        if (CANCELLED.equals(reason)) {
            open.put(id, true);
        }
        if (id.contains(":#") || !UniqueIds.isJupiter(id) || CANCELLED.equals(reason)) {
            missed(id);
        }
    }

    /** Nothing at or below this node can be taken to have run whole. */
    void missedThroughout(String id) {
        incompleteThroughout.add(withoutCases(id));
        missed(id);
    }

    /** This node, or some of its cases, did not run to the end. */
    public void missed(String id) {
        String key = withoutCases(id);
        incomplete.addAll(ancestry(key));
        // Each method of a parameterized class lacks a case then.
        if (key.substring(key.lastIndexOf("/[") + 1).matches("\\[(nested-)?class-template:.*")) {
            incompleteThroughout.add(key);
        }
    }

    private static String withoutCases(String id) {
        return id.replaceAll("/\\[[^:\\]]*:#\\d+]", "");
    }

    /** JUnit encodes the slashes and brackets within a segment. */
    private static List<String> ancestry(String id) {
        List<String> ids = new ArrayList<>();
        for (int end = id.indexOf("/["); end > 0; end = id.indexOf("/[", end + 1)) {
            ids.add(id.substring(0, end));
        }
        ids.add(id);
        return ids;
    }
}
