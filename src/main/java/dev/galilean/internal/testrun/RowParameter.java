package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Boxing;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.reflect.WantedType;
import dev.galilean.internal.text.Names;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Parameter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A parameter with {@code @FromRow}. That is known here by its name, as any feature's {@code when} method can have it.
 */
public record RowParameter(Parameter parameter, int index) {

    public static Optional<RowParameter> of(Parameter parameter) {
        return Annotations.marked(parameter, TakesRowArgument.class)
                .map(annotation -> new RowParameter(
                        parameter, new LibraryObject(annotation).call("value").as(Integer.class)));
    }

    /** The argument of the running case, else of the parameterized class. */
    public @Nullable Object value(ExtensionContext context) {
        WantedType wanted = WantedType.of(parameter);
        RowArguments row = row(context);
        if (row == null) {
            return Optional.empty();
        }
        ExplicitConverter converter = converter(row, wanted);
        try {
            return wanted.wrap(
                    converter == null
                            ? row.converted(index, WantedType.erased(wanted.type()))
                            : converter.convert(row.values().get(index), index, context));
        } catch (RuntimeException failed) {
            throw new MisuseException(
                            subject(),
                            "the argument cannot be converted to " + wanted,
                            "Declare the parameter with the argument's type, or with one that JUnit converts it to.")
                    .causedBy(failed);
        }
    }

    /** The row that has the argument; null if there is none, and the parameter is optional. */
    public @Nullable RowArguments row(ExtensionContext context) {
        if (index < 0) {
            throw new MisuseException(subject(), "there is no such argument", "Count the arguments from 0.");
        }
        RowArguments row = RowArguments.of(context).orElse(null);
        if (row == null && isParameterized(context) && !RowArguments.canBeTold(context)) {
            throw new MisuseException(
                    subject(),
                    "this JUnit does not tell extensions a case's arguments",
                    "Upgrade to JUnit 5.13 or later.");
        }
        int size = row == null ? 0 : row.values().size();
        WantedType wanted = WantedType.of(parameter);
        if (index < size || wanted.isOptional()) {
            return index < size ? row : null;
        }
        String running = Names.of(context.getTestMethod()
                .<AnnotatedElement>map(method -> method)
                .orElseGet(context::getRequiredTestClass));
        String optional = "declare this one as Optional<"
                + (parameter.getType().isPrimitive() ? wanted.boxed().getSimpleName() : wanted) + ">.";
        throw row == null
                ? new MisuseException(
                        subject(),
                        running + " does not run with a row of arguments",
                        "Use it with parameterized tests only, or " + optional)
                : new MisuseException(
                        subject(),
                        "the row of " + running + " has " + size + (size == 1 ? " argument" : " arguments")
                                + ", counted from 0",
                        "JUnit drops those that nothing declares a parameter for. Declare one, or " + optional);
    }

    /** The parameter's own; else the one through which the test gets a value of a type that fits. */
    private @Nullable ExplicitConverter converter(RowArguments row, WantedType wanted) {
        Optional<ExplicitConverter> own = ExplicitConverter.on(parameter);
        if (own.isPresent() && wanted.isOptional()) {
            throw new MisuseException(
                    subject(),
                    "its converter would be asked for an Optional",
                    "Put the converter on the test's parameter.");
        }
        return own.or(() -> row.receiver(index)
                        .flatMap(ExplicitConverter::on)
                        .filter(converter -> wanted.boxed().isAssignableFrom(Boxing.boxed(converter.targetType()))))
                .orElse(null);
    }

    private static boolean isParameterized(ExtensionContext context) {
        return context.getTestMethod()
                .flatMap(method -> Annotations.named(method, "org.junit.jupiter.params.ParameterizedTest"))
                .isPresent();
    }

    private String subject() {
        return "@FromRow(" + index + ") on " + Names.of(parameter);
    }
}
