package dev.galilean.expected.file;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import java.util.ArrayList;
import java.util.List;

/** Reads the selector at the start of a line. */
final class SelectorParser {
    private static final String FORM =
            "A selector looks like com.acme.ParserTest#rounds[3]; put a name with other characters in straight double quotes.";

    private final Cursor cursor;
    private final boolean exact;
    private final List<Case> cases = new ArrayList<>(0);
    private boolean self;

    private SelectorParser(Cursor cursor, boolean exact) {
        this.exact = exact;
        this.cursor = cursor;
    }

    static Selector parse(Cursor cursor, boolean exact) {
        return new SelectorParser(cursor, exact).selector();
    }

    private Selector selector() {
        Glob className = className();
        Glob method = null;
        List<String> parameterTypes = null;
        if (!self && cursor.take("#")) {
            method = glob("a method name");
            parameterTypes = cursor.take("(") ? parameterTypes() : null;
            for (int depth = 1; !self && cursor.take("["); depth++) {
                readCase(-depth);
                if (self && depth > 1) {
                    throw cursor.error("[self] follows a case", "Put it right after the name of a class or a factory.");
                }
            }
        }
        return new Selector(className, method, parameterTypes, List.copyOf(cases), self);
    }

    private Glob className() {
        Glob name = glob("a class name");
        while (!self && cursor.take("[")) {
            if (!name.isLiteral() && !cursor.sees("self")) {
                throw cursor.error("a class name with * has a case", "Spell out the class.");
            }
            int length = name.prefix().length();
            if (!cursor.sees("self") && cases.stream().anyMatch(each -> each.position() == length)) {
                throw cursor.error("a class has two cases", FORM);
            }
            readCase(length);
            if (!self) {
                name = Glob.literal(name.prefix() + cursor.takeName());
            }
        }
        return name;
    }

    private Glob glob(String what) {
        List<String> parts = new ArrayList<>(1);
        do {
            parts.add(cursor.takeName());
        } while (cursor.take("*"));
        if (parts.size() == 1 && parts.get(0).isEmpty()) {
            throw cursor.expected(what, FORM);
        }
        return new Glob(List.copyOf(parts));
    }

    private List<String> parameterTypes() {
        List<String> types = new ArrayList<>();
        cursor.skipSpaces();
        while (!cursor.take(")")) {
            String type = types.isEmpty() || cursor.takeSign(",") ? cursor.takeName() : "";
            if (type.isEmpty()) {
                throw cursor.expected("a parameter type or )", "Write overloads like rounds(int,java.lang.String[]).");
            }
            int dimensions = 0;
            while (cursor.take("[]")) {
                dimensions++;
            }
            types.add(type + "[]".repeat(dimensions));
            cursor.skipSpaces();
        }
        return List.copyOf(types);
    }

    private void readCase(int position) {
        cursor.countItem();
        cursor.skipSpaces();
        if (cursor.take("self")) {
            self = true;
        } else if (cursor.take("*")) {
            cases.add(new Case(position, 0, null));
        } else if (cursor.takeSign("~")) {
            if (!cursor.sees("\"")) {
                throw cursor.expected(
                        "a display name in straight double quotes", "Write it like rate[~\"code=JPY, cents=*\"].");
            }
            cases.add(Case.fitting(position, cursor.takePattern(), exact));
        } else if (cursor.sees("\"")) {
            cases.add(new Case(position, 0, cursor.takeQuoted()));
        } else {
            String digits = cursor.takeWhile(c -> c >= '0' && c <= '9');
            if (digits.isEmpty()) {
                throw cursor.expected("a number, a display name in straight double quotes, * or self", FORM);
            }
            if (digits.length() > 9 || Integer.parseInt(digits) == 0) {
                throw cursor.error("there is no case " + PlainText.firstLine(digits, 20), "Cases are numbered from 1.");
            }
            cases.add(new Case(position, Integer.parseInt(digits), null));
        }
        cursor.skipSpaces();
        if (!cursor.take("]")) {
            throw cursor.expected("]", FORM);
        }
    }
}
