package dev.galilean.expected.file;

import dev.galilean.internal.failure.MisuseException;

/** The file is broken or ambiguous. */
public final class UnreadableFileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int line;
    private final String problem;
    private final String remedy;

    /** @param line from 1, or 0 if the fault is in the file as a whole */
    UnreadableFileException(int line, String problem, String remedy) {
        super((line == 0 ? "" : "line " + line + ": ") + problem + ". " + remedy);
        this.line = line;
        this.problem = problem;
        this.remedy = remedy;
    }

    public MisuseException inFile(String name) {
        return new MisuseException(
                "Expected-failures file " + name + (line == 0 ? "" : ", line " + line), problem, remedy);
    }
}
