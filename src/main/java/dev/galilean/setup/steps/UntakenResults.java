package dev.galilean.setup.steps;

import dev.galilean.internal.reflect.WantedType;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Warns of steps whose results look like clean-up, but were neither closed nor taken by a parameter in any test. */
final class UntakenResults implements Session.State {
    // Whether it was ever taken, by the warning.
    private final Map<String, Boolean> taken = new ConcurrentHashMap<>();

    static void note(StepResult result, boolean taken, Session session) {
        if (result.seemsMeantToBeClosed()) {
            Method step = result.step().method();
            String warning =
                    "The step " + Names.of(step) + " returns a " + new WantedType(step.getGenericReturnType(), false)
                            + " that nobody takes. Only an AutoCloseable is closed: return one, or take the value with @FromSetup.";
            session.state(UntakenResults.class, UntakenResults::new).taken.merge(warning, taken, Boolean::logicalOr);
        }
    }

    @Override
    public void end(Session session) {
        taken.forEach((warning, ever) -> {
            if (!ever) {
                session.messages().warn(warning);
            }
        });
    }
}
