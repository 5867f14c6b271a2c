package dev.galilean.details;

import static java.util.Objects.requireNonNull;

import dev.galilean.details.values.BuiltInDescribers;
import dev.galilean.details.values.FactSink;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.reflect.SecondCopyTypes;
import dev.galilean.internal.session.EngineRun;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Chooses who describes an exception: the describer with the most specific type, else the getters. */
final class Describers {
    /** The describers that {@code ServiceLoader} provides, loaded at the first failure of a run. */
    record Services(List<ExceptionDescriber<?>> describers, List<Throwable> faults) {
        static Services load(ClassLoader loader) {
            Map<String, ExceptionDescriber<?>> byName = new TreeMap<>();
            List<Throwable> faults = new ArrayList<>();
            Iterator<?> providers = ServiceLoader.load(SecondCopyTypes.seenBy(loader, ExceptionDescriber.class), loader)
                    .iterator();
            // The iterator goes on after a broken provider, but is not bound to.
            while (faults.size() < 10) {
                try {
                    if (!providers.hasNext()) {
                        break;
                    }
                    Object provider = providers.next();
                    ExceptionDescriber<?> describer = SecondCopyTypes.as(ExceptionDescriber.class, provider);
                    requireNonNull(describer.type(), provider.getClass().getName() + ".type() returned null");
                    byName.put(provider.getClass().getName(), describer);
                } catch (ServiceConfigurationError | RuntimeException | LinkageError fault) {
                    faults.add(fault);
                }
            }
            return new Services(List.copyOf(byName.values()), faults);
        }
    }

    private final List<ExceptionDescriber<?>> describers;
    private final List<Throwable> faults;

    Describers(Options options, EngineRun run) {
        ClassLoader loader = Settings.classLoader();
        Services services = run.readOnce(Services.class, loader, () -> Services.load(loader));
        this.describers = Stream.concat(options.describers().stream(), services.describers().stream())
                .toList();
        this.faults = services.faults();
    }

    /** What went wrong in loading the services. */
    List<Throwable> faults() {
        return faults;
    }

    Facts describe(Throwable exception) {
        Facts facts = new Facts();
        try {
            GetterFacts.describe(exception, describeByType(exception, facts), facts);
        } catch (Throwable fault) {
            facts.addLazily("describer", () -> {
                throw Throwables.unchecked(fault);
            });
        }
        return facts;
    }

    /** Returns the type that has been described; {@code Throwable} if none has. */
    private Class<?> describeByType(Throwable exception, Facts facts) {
        for (Class<?> type = exception.getClass(); type != null; type = type.getSuperclass()) {
            for (ExceptionDescriber<?> describer : describers) {
                if (describer.type() == type) {
                    call(describer, exception, facts);
                    // A describer for all exceptions means to be the only word on them.
                    return type.getPackageName().equals("java.lang") ? exception.getClass() : type;
                }
            }
            BiConsumer<LibraryObject, FactSink> builtIn = BuiltInDescribers.forExactly(type);
            if (builtIn != null) {
                try {
                    builtIn.accept(new LibraryObject(exception), new FactSink(facts::addLazily));
                    return type;
                } catch (LibraryObject.UnknownVersionException | ClassCastException anotherVersion) {
                    return Throwable.class;
                }
            }
        }
        return Throwable.class;
    }

    private static <T extends Throwable> void call(
            ExceptionDescriber<T> describer, Throwable exception, Details details) {
        describer.describe(describer.type().cast(exception), details);
    }
}
