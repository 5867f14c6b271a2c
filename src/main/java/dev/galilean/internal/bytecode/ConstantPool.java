package dev.galilean.internal.bytecode;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The constants of a class file. Asking for one of another kind than it has throws an unchecked exception. */
final class ConstantPool {
    private static final int TEXT = 1;
    private static final int CLASS = 7;
    private static final int METHOD_HANDLE = 15;

    private final ByteBuffer file;
    private final int[] starts;
    private final @Nullable String[] texts;

    /** Reads on to the end of the pool. */
    ConstantPool(ByteBuffer file) throws IOException {
        this.file = file;
        starts = new int[file.getChar()];
        texts = new String[starts.length];
        for (int i = 1; i < starts.length; i++) {
            starts[i] = file.position();
            int tag = file.get();
            int size = switch (tag) {
                case TEXT -> file.getChar();
                case CLASS, 8, 16, 19, 20 -> 2;
                case METHOD_HANDLE -> 3;
                case 3, 4, 9, 10, 11, 12, 17, 18 -> 4;
                case 5, 6 -> 8;
                default -> throw new IOException("A constant is of the unknown kind " + tag);
            };
            if (tag == TEXT) {
                texts[i] = new DataInputStream(
                                new ByteArrayInputStream(file.array(), file.arrayOffset() + starts[i] + 1, size + 2))
                        .readUTF();
            }
            file.position(file.position() + size);
            // A long and a double take two places.
            i += tag == 5 || tag == 6 ? 1 : 0;
        }
    }

    String text(int index) {
        return requireNonNull(texts[index]);
    }

    /** Names and literals alike. */
    Stream<String> texts() {
        return Stream.of(texts).filter(Objects::nonNull);
    }

    String className(int index) {
        return text(first(index)).replace('/', '.');
    }

    /** A class, a field or a method. */
    Reference reference(int index) {
        if (file.get(starts[index]) == CLASS) {
            return new Reference(className(index), "", "");
        }
        int nameAndType = second(index);
        return new Reference(className(first(index)), text(first(nameAndType)), text(second(nameAndType)));
    }

    /** What a method handle refers to; null for a constant of another kind. */
    @Nullable
    Reference handled(int index) {
        return file.get(starts[index]) == METHOD_HANDLE ? reference(file.getChar(starts[index] + 2)) : null;
    }

    /** The first of the two numbers that most constants consist of. */
    int first(int index) {
        return file.getChar(starts[index] + 1);
    }

    private int second(int index) {
        return file.getChar(starts[index] + 3);
    }
}
