package dev.galilean.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What fixtures did, in order. {@link Engine} empties it before each run. */
public final class Calls {
    private static final List<String> LOG = Collections.synchronizedList(new ArrayList<>());

    private Calls() {}

    public static void log(Object call) {
        LOG.add(String.valueOf(call));
    }

    static List<String> drain() {
        List<String> calls = List.copyOf(LOG);
        LOG.clear();
        return calls;
    }
}
