package dev.galilean.details.output;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code System.out} or {@code System.err}, and gives what is printed to the test that it is from. */
final class DivertedStream extends PrintStream {
    final PrintStream real;
    private final Supplier<@Nullable Printed> owner;

    DivertedStream(PrintStream real, Supplier<@Nullable Printed> owner) {
        super(real);
        this.real = real;
        this.owner = owner;
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
        take(Arrays.copyOfRange(bytes, from, from + length), length);
    }

    // All other methods end in these, or print ASCII.
    @Override
    public void print(@Nullable String text) {
        take(String.valueOf(text), String.valueOf(text).length());
    }

    @Override
    public void print(@Nullable Object value) {
        print(String.valueOf(value));
    }

    @Override
    public void print(char c) {
        print(String.valueOf(c));
    }

    @Override
    public void print(char[] text) {
        print(String.valueOf(text));
    }

    private void take(Object content, int length) {
        Printed.Piece piece = new Printed.Piece(real, content, Thread.currentThread());
        Printed test = owner.get();
        if (test == null) {
            piece.print();
        } else {
            test.add(piece, length);
        }
    }
}
