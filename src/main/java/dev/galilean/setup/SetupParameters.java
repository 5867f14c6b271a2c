package dev.galilean.setup;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.text.Names;
import dev.galilean.setup.steps.Request;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells the parameters that this feature resolves. */
final class SetupParameters {
    private SetupParameters() {}

    static boolean isOne(Parameter parameter) {
        return !sources(parameter).isEmpty();
    }

    /** The annotations that say where its value comes from. */
    static List<String> sources(Parameter parameter) {
        List<String> sources = Stream.of(FromTest.class, FromSetup.class, FromRow.class)
                .filter(source -> !Annotations.on(parameter, source).isEmpty())
                .map(source -> "@" + source.getSimpleName())
                .toList();
        return sources.isEmpty() && TestParameter.isFailureOfHook(parameter) ? List.of("@FromTest") : sources;
    }

    static void requireOneSource(Parameter parameter) {
        List<String> sources = sources(parameter);
        if (sources.size() > 1) {
            throw new MisuseException(
                    String.join(" and ", sources) + " on " + Names.of(parameter),
                    "they contradict each other",
                    "Keep only one of them.");
        }
    }

    static Optional<Request> request(Parameter parameter) {
        return Annotations.single(List.of(parameter), FromSetup.class)
                .map(found -> new Request(parameter, found.annotation().value().strip()));
    }

    static List<Request> requests(Method method) {
        return Stream.of(method.getParameters())
                .flatMap(parameter -> request(parameter).stream())
                .toList();
    }
}
