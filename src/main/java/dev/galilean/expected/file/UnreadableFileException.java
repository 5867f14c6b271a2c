package dev.galilean.expected.file;

import dev.galilean.internal.failure.MisuseException;
import java.util.List;
import java.util.stream.Stream;

/** The file is broken or ambiguous. */
public final class UnreadableFileException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_SHOWN = 50;

    private final int line;
    private final String problem;
    private final String remedy;
    private final transient List<String> others;

    /** @param line from 1, or 0 if the fault is in the file as a whole */
    UnreadableFileException(int line, String problem, String remedy) {
        this(line, problem, remedy, List.of());
    }

    /** The faults of several lines as one. */
    UnreadableFileException(List<UnreadableFileException> faults) {
        this(
                faults.get(0).line,
                faults.get(0).problem,
                faults.get(0).remedy,
                Stream.concat(
                                faults.stream().limit(MOST_SHOWN).skip(1).map(fault -> "Also " + fault.getMessage()),
                                Stream.of((faults.size() - MOST_SHOWN) + " more lines are broken.")
                                        .filter(rest -> faults.size() > MOST_SHOWN))
                        .toList());
    }

    private UnreadableFileException(int line, String problem, String remedy, List<String> others) {
        super((line == 0 ? "" : "line " + line + ": ") + problem + ". " + remedy, null, false, false);
        this.line = line;
        this.problem = problem;
        this.remedy = remedy;
        this.others = others;
    }

    int line() {
        return line;
    }

    public MisuseException inFile(String name) {
        return new MisuseException(
                "Expected-failures file " + name + (line == 0 ? "" : ", line " + line),
                problem,
                Stream.concat(Stream.of(remedy), others.stream()).toList());
    }
}
