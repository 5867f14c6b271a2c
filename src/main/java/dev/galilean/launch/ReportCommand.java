package dev.galilean.launch;

import dev.galilean.expected.report.History;
import dev.galilean.expected.report.JsonLine;
import dev.galilean.expected.report.MarkdownReport;
import dev.galilean.expected.report.Summary;
import dev.galilean.expected.report.SummaryText;
import dev.galilean.internal.text.ConsoleText;
import dev.galilean.internal.text.PlainText;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code java -jar galilean.jar report}: the summary of JSON reports. It needs nothing but a JDK. */
public final class ReportCommand {
    private static final int BAD_INPUT = 1;
    private static final int BAD_USAGE = 2;
    private static final int LONGEST_LINE = 1_000_000;
    private static final String USAGE = """
        Usage: java -jar galilean.jar report [--markdown FILE] RESULTS.jsonl...

        Prints one summary of the reports that galilean.expected.report.json has written.
        Each test's latest result counts. Given several runs, it says how often each flaky
        line has failed.

          --markdown FILE  also writes the summary to FILE, which it replaces
          --help           prints this text

        The exit code is 0 if the summary was made, whatever the tests did. It is 1 if a file
        cannot be read or written, and 2 if the arguments are wrong.""";

    private final PrintStream out;
    private final PrintStream err;
    private final History history = new History();

    ReportCommand(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    public static void main(String[] arguments) {
        System.exit(new ReportCommand(System.out, System.err).run(List.of(arguments)));
    }

    /** Returns the exit code. */
    int run(List<String> arguments) {
        if (arguments.contains("--help") || arguments.contains("-h")) {
            out.println(USAGE);
            return 0;
        } else if (arguments.indexOf("report") != 0) {
            return refuse("The only command is report.");
        }
        List<String> files = new ArrayList<>(arguments.subList(1, arguments.size()));
        int option = files.indexOf("--markdown");
        String markdown = option < 0 ? "" : files.remove(Math.min(option + 1, files.size() - 1));
        if (option >= 0
                && (!files.remove("--markdown")
                        || markdown.matches("(?i)|-.*|.*\\.jsonl?")
                        || files.contains(markdown))) {
            return refuse("--markdown needs the name of the file to write, which must not be a JSON report.");
        } else if (files.isEmpty() || files.stream().anyMatch(file -> file.startsWith("-"))) {
            return refuse("Name at least one JSON report, and no other option.");
        }
        String current = "";
        try {
            for (String file : files) {
                current = file;
                read(file);
            }
            Summary summary = history.summary();
            String text = new SummaryText(summary).render();
            out.println(ConsoleText.of(text.isEmpty() ? "Galilean: " + summary.counts() : text));
            current = markdown;
            if (!markdown.isEmpty()) {
                Files.write(
                        Path.of(markdown),
                        new MarkdownReport(summary, 0).render(history.chart()).getBytes(StandardCharsets.UTF_8));
            }
            return 0;
        } catch (NoSuchFileException e) {
            say("ERROR", current + ": there is no such file or folder.");
        } catch (IOException | InvalidPathException e) {
            say("ERROR", current + ": " + e);
        } catch (IllegalArgumentException e) {
            say("ERROR", e.getMessage() + ".");
        }
        return BAD_INPUT;
    }

    /** A JVM that is killed while it writes leaves a last line that has no end. */
    private void read(String file) throws IOException {
        StringBuilder line = new StringBuilder();
        long number = 1;
        char[] buffer = new char[1 << 16];
        try (Reader in = new InputStreamReader(Files.newInputStream(Path.of(file)), StandardCharsets.UTF_8)) {
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    if (buffer[i] == '\n') {
                        add(line.toString());
                        line.setLength(0);
                        number++;
                    } else if (buffer[i] == 0) {
                        throw new IllegalArgumentException("it is binary or in UTF-16. Save the report as UTF-8");
                    } else if (buffer[i] != '\ufeff' && line.append(buffer[i]).length() > LONGEST_LINE) {
                        throw new IllegalArgumentException("it has more than " + LONGEST_LINE + " characters");
                    }
                }
            }
            try {
                add(line.toString());
            } catch (IllegalArgumentException broken) {
                if (line.charAt(0) != '{' || line.toString().strip().matches("(?s).*[\"el]}")) {
                    throw broken;
                }
                say("WARNING", file + ":" + number + ": this last line is cut off, and is left out.");
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ":" + number + ": " + e.getMessage(), e);
        }
    }

    private void add(String line) {
        if (!line.isBlank()) {
            history.add(JsonLine.parse(line));
        }
    }

    private int refuse(String cause) {
        say("ERROR", cause);
        err.println(USAGE);
        return BAD_USAGE;
    }

    private void say(String level, String text) {
        err.println(ConsoleText.of("Galilean " + level + ": " + PlainText.line(text)));
    }
}
