package dev.galilean.internal.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The code of a class. The version of its file is not looked at, and unknown attributes are passed over, so the files
 * of future JDKs can be read as long as they have no new kind of constant or instruction.
 *
 * @param lastLine of its source, as far as the file says. Kotlin numbers the lines that it inlines from there on
 */
public record ClassFile(String name, @Nullable String sourceFile, int lastLine, List<MethodCode> methods) {
    private static final int MOST_BYTES = 16 * 1024 * 1024;

    /** Nothing if it has no file, or that cannot be read. */
    public static Optional<ClassFile> of(Class<?> type) {
        return beside(type, type.getName());
    }

    /** The same for another class that comes from the same place. It is not loaded. */
    public static Optional<ClassFile> beside(Class<?> type, String name) {
        return read(() -> type.getResourceAsStream("/" + name.replace('.', '/') + ".class"));
    }

    /** The same for any class of a loader. */
    public static Optional<ClassFile> from(ClassLoader loader, String name) {
        return read(() -> loader.getResourceAsStream(name.replace('.', '/') + ".class"));
    }

    private static Optional<ClassFile> read(Supplier<@Nullable InputStream> file) {
        try (InputStream in = file.get()) {
            return in == null ? Optional.empty() : parse(in.readNBytes(MOST_BYTES));
        } catch (IOException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    /**
     * The classes that a class names, and its other names and literals. It is not loaded. Empty if it cannot be read.
     */
    public static Set<String> constants(ClassLoader loader, String name) {
        try (InputStream in = loader.getResourceAsStream(name.replace('.', '/') + ".class")) {
            Set<String> constants = new HashSet<>();
            if (in != null) {
                ClassFileParser.texts(in.readNBytes(MOST_BYTES)).forEach(text -> constants.add(text.replace('/', '.')));
            }
            return constants;
        } catch (IOException | RuntimeException unreadable) {
            return Set.of();
        }
    }

    /** A frame at the first line of a method, as far as the file tells. */
    public static StackTraceElement frameAt(Class<?> type, String method) {
        Optional<ClassFile> file = of(type);
        int line = file.stream()
                .flatMap(each -> each.methods.stream())
                .filter(code -> code.name().equals(method))
                .flatMap(code -> code.instructions().stream())
                .map(Instruction::line)
                .filter(each -> each > 0)
                .findFirst()
                .orElse(-1);
        return new StackTraceElement(
                type.getName(), method, file.map(ClassFile::sourceFile).orElse(null), line);
    }

    static Optional<ClassFile> parse(byte[] bytes) {
        try {
            return Optional.of(ClassFileParser.classFile(bytes));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError broken) {
            // ASM trusts each length that a file gives.
            return Optional.empty();
        }
    }
}
