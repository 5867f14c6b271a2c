package dev.galilean.setup.steps;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.WantedType;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Spelling;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A parameter that asks for a step's value.
 *
 * @param name the step's; empty if the type decides
 */
public record Request(Parameter parameter, String name, WantedType wanted) {

    public boolean isOptional() {
        return wanted().isOptional();
    }

    /** Whether it means this step, as far as the step's declaration tells. */
    public boolean means(Step step) {
        return name.isEmpty()
                ? step.method().getReturnType() != void.class
                        && wanted().boxed().isAssignableFrom(step.returned().boxed())
                        && !hasOtherArguments(step)
                : step.isNamed(name);
    }

    /** Whether it means this step, which has returned this. */
    boolean means(Step step, Object content) {
        return name.isEmpty() ? wanted().boxed().isInstance(content) && !hasOtherArguments(step) : step.isNamed(name);
    }

    /** The only one of the steps that it means; null if there is none. */
    @Nullable
    Step only(List<Step> meant, List<Step> all) {
        if (meant.size() > 1) {
            throw misuse(
                    meant.stream().map(Step::name).collect(joining(" and ")) + " each return such a value",
                    "Name one, as in @FromSetup(\""
                            + (name.isEmpty()
                                    ? ""
                                    : meant.get(0).method().getDeclaringClass().getName() + "#")
                            + meant.get(0).name() + "\").",
                    all);
        }
        return meant.isEmpty() ? null : meant.get(0);
    }

    /** The argument for what a step has returned; for a null step, that which stands for no value. */
    @Nullable
    Object argument(@Nullable Step step, @Nullable Object returned, List<Step> all) {
        Object content = content(returned);
        if (step != null
                && (content == null
                        ? step.method().getReturnType() == void.class
                        : !wanted().boxed().isInstance(content) || hasOtherArguments(step))) {
            throw misuse(
                    step.name() + " returns no " + wanted(), "Change the parameter's type, or name another step.", all);
        }
        if (content != null || wanted().isOptional()) {
            return wanted().wrap(content);
        }
        String remedy = "Name the step in @WithSetup or in this annotation, or declare the parameter as an Optional.";
        if (step != null) {
            throw misuse(
                    step.name() + " has returned nothing",
                    "Return a value, or declare the parameter as an Optional.",
                    all);
        }
        throw name.isEmpty()
                ? misuse("no step returns a " + wanted(), remedy, all)
                : misuse(
                        "there is no such step",
                        Spelling.suggest(name, all.stream().map(Step::name).toList(), remedy),
                        all);
    }

    static @Nullable Object content(@Nullable Object returned) {
        return returned instanceof Optional<?> optional ? optional.orElse(null) : returned;
    }

    /** Takes the steps from the one that it means to the one that it belongs to. */
    public MisuseException inCycle(List<Step> path) {
        return new MisuseException(
                subject(),
                "the steps need one another in a cycle, "
                        + path.stream().map(each -> each.name() + " -> ").collect(joining())
                        + path.get(0).name(),
                "Take one of those parameters away.");
    }

    public String subject() {
        return "@FromSetup" + (name.isEmpty() ? "" : "(\"" + name + "\")") + " on " + Names.of(parameter);
    }

    MisuseException misuse(String cause, String remedy, List<Step> all) {
        return new MisuseException(
                subject(),
                cause,
                remedy
                        + (all.isEmpty()
                                ? " There are no steps here."
                                : all.stream()
                                        .map(step -> step.name() + " (" + step.returned() + ")")
                                        .collect(joining(", ", " The steps are ", "."))));
    }

    /** A {@code List<String>} is no {@code List<Integer>}, though its value cannot tell. */
    private boolean hasOtherArguments(Step step) {
        return wanted().type() instanceof ParameterizedType wanted
                && step.returned().type() instanceof ParameterizedType returned
                && wanted.getRawType().equals(returned.getRawType())
                && IntStream.range(0, wanted.getActualTypeArguments().length)
                        .anyMatch(i -> !WantedType.erased(WantedType.argument(wanted, i))
                                .isAssignableFrom(WantedType.erased(WantedType.argument(returned, i))));
    }
}
