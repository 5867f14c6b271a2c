package dev.galilean.isolation.polluters;

import java.io.Serializable;
import java.util.List;

/**
 * Runs tests, and then the one whose result counts. All go by their unique ids.
 *
 * @param own the tests that the victim's class has declared to come before it
 * @param cure what is put back after each test of {@code before}: {@link #GLOBALS}, the static fields of the class of this name, or nothing
 * @param onlyClasses whether the classes of {@code before} run without those tests
 */
record Round(List<String> before, List<String> own, String victim, String cure, boolean onlyClasses)
        implements Serializable {
    static final String GLOBALS = "@ResetGlobals";

    Round cured(String by) {
        return new Round(before, own, victim, by, false);
    }

    Round withOnlyClasses() {
        return new Round(before, own, victim, "", true);
    }
}
