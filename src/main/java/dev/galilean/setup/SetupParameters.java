package dev.galilean.setup;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.WantedType;
import dev.galilean.internal.text.Names;
import dev.galilean.setup.steps.Request;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Tells the parameters that this feature resolves. */
final class SetupParameters {
    // Each is asked several times for each test that it takes part in.
    private static final ClassCache<Map<Parameter, Read>> READ = new ClassCache<>(type -> new ConcurrentHashMap<>());

    private record Read(List<String> sources, Optional<Request> request) {}

    private SetupParameters() {}

    static boolean isOne(Parameter parameter) {
        return !sources(parameter).isEmpty();
    }

    /** The annotations that say where its value comes from. */
    static List<String> sources(Parameter parameter) {
        return read(parameter).sources();
    }

    private static Read read(Parameter parameter) {
        return READ.get(parameter.getDeclaringExecutable().getDeclaringClass()).computeIfAbsent(parameter, unused -> {
            List<String> sources = Stream.of(FromTest.class, FromSetup.class, FromRow.class)
                    .filter(source -> !Annotations.on(parameter, source).isEmpty())
                    .map(source -> "@" + source.getSimpleName())
                    .toList();
            return new Read(
                    sources.isEmpty() && TestParameter.isFailureOfHook(parameter) ? List.of("@FromTest") : sources,
                    Annotations.single(List.of(parameter), FromSetup.class)
                            .map(found -> new Request(
                                    parameter, found.annotation().value().strip(), WantedType.of(parameter))));
        });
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
        return read(parameter).request();
    }

    static List<Request> requests(Method method) {
        return Stream.of(method.getParameters())
                .flatMap(parameter -> request(parameter).stream())
                .toList();
    }
}
