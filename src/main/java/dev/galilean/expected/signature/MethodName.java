package dev.galilean.expected.signature;

/**
 * The option {@code from} of a line.
 *
 * @param type the name of its class, which may lack the package
 * @param method a constructor is called {@code new}, and a static initializer {@code static}
 */
public record MethodName(String type, String method) {
    /** Takes what a stack trace or a class file calls a method. A lambda goes by the method that it stands in. */
    static String inSource(String compiled) {
        String name = compiled.startsWith("lambda$") ? compiled.substring("lambda$".length()) : compiled;
        int dollar = name.indexOf('$', 1);
        return (dollar < 0 ? name : name.substring(0, dollar))
                .replace("<init>", "new")
                .replace("<clinit>", "static");
    }

    /** Eclipse's compiler only numbers its lambdas. */
    static boolean isNameless(StackTraceElement frame) {
        return Character.isDigit(inSource(frame.getMethodName()).charAt(0));
    }

    boolean mayBe(StackTraceElement frame) {
        return (frame.getClassName().equals(type) || frame.getClassName().endsWith("." + type))
                && (inSource(frame.getMethodName()).equals(method) || isNameless(frame));
    }

    @Override
    public String toString() {
        return type + "." + method;
    }
}
