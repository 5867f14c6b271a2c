package dev.galilean.details;

import static dev.galilean.testkit.Engine.run;

import dev.galilean.testkit.Results;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Runs a call as the body of a test, for the details of what a real library throws. */
@FailureDetails
class Thrown {
    private static Executable call;

    static Results by(Executable body) {
        call = body;
        return run(Thrown.class);
    }

    static List<String> detailsOf(Executable body) {
        return by(body).details("body");
    }

    @Test
    void body() throws Throwable {
        call.execute();
    }
}
