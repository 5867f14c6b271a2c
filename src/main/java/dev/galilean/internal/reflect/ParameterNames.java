package dev.galilean.internal.reflect;

import static java.util.stream.Collectors.toMap;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.bytecode.MethodCode;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Knows the names of parameters also without {@code -parameters}, since Maven and Gradle compile with {@code -g}. */
public final class ParameterNames {
    private static final ClassCache<Map<String, List<String>>> IN_CLASS_FILE =
            new ClassCache<>(type -> ClassFile.of(type).stream()
                    .flatMap(file -> file.methods().stream())
                    .collect(toMap(
                            code -> code.name() + code.descriptor(),
                            MethodCode::parameterNames,
                            (first, second) -> first)));

    private ParameterNames() {}

    /** Empty if it is not known. */
    public static String of(Parameter parameter) {
        Executable executable = parameter.getDeclaringExecutable();
        return parameter.isNamePresent()
                ? parameter.getName()
                : of(executable).get(List.of(executable.getParameters()).indexOf(parameter));
    }

    /** One for each parameter; empty where it is not known. */
    public static List<String> of(Executable executable) {
        int count = executable.getParameterCount();
        if (count == 0 || executable.getParameters()[0].isNamePresent()) {
            return Stream.of(executable.getParameters()).map(Parameter::getName).toList();
        }
        String key = (executable instanceof Method ? executable.getName() : "<init>")
                + MethodType.methodType(
                                executable instanceof Method method ? method.getReturnType() : void.class,
                                executable.getParameterTypes())
                        .toMethodDescriptorString();
        List<String> known = IN_CLASS_FILE.get(executable.getDeclaringClass()).getOrDefault(key, List.of()).stream()
                .filter(name -> !name.equals("this"))
                .limit(count)
                .toList();
        // The outer instance of an inner class may have no name.
        return Stream.concat(Collections.nCopies(count - known.size(), "").stream(), known.stream())
                .toList();
    }
}
