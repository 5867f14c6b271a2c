package dev.galilean.details;

import dev.galilean.details.values.Exchanges;
import dev.galilean.details.values.InertCopy;
import dev.galilean.details.values.Rows;
import dev.galilean.details.values.ValueText;
import dev.galilean.internal.agent.FailedStatement;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Secrets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Shows the values that the agent has seen in the failed statement of a test, and in that of its helper. */
record StatementValues(List<FailedStatement> statements, ValueText text, String message) {
    private static final int MOST_OBJECTS = 2000;
    private static final int LONGEST_EXPRESSION = 100;
    private static final int LONGEST_REPEAT = 60;
    private static final Pattern NAME = Pattern.compile("\"[^\"]*+\"|\\w++");
    private static final Pattern HEADER = Pattern.compile("(?i)headers?[\\w().]*\\(\"([^\"]++)\"\\)");
    private static final Pattern IDENTITY = Pattern.compile("[\\w.$/]++@\\p{XDigit}++");

    /** Whether an expression is a secret, or is worked out from one. */
    static boolean hasSecret(String expression, Secrets secrets) {
        return NAME.matcher(expression)
                        .results()
                        .anyMatch(name -> !name.group().contains(" ") && secrets.isNameOfASecret(name.group()))
                || HEADER.matcher(expression).results().anyMatch(header -> secrets.isSecretHeader(header.group(1)));
    }

    /**
     * Empty if there are none.
     *
     * @param compared the objects whose difference is shown
     */
    String render(Set<Object> compared) {
        ValueText shorter = new ValueText(text.secrets(), Math.max(1, text.maxLength() / 4));
        List<FailedStatement.Value> all =
                statements.stream().flatMap(each -> each.values().stream()).toList();
        // It may stand in another value too, and under another name.
        for (FailedStatement.Value each : all) {
            if (each.value() instanceof String secret && text.secrets().isNameOfASecret(each.name())) {
                text.secrets().remember(Map.of(each.name(), secret));
            }
        }
        Rows rows = new Rows("=");
        Set<List<String>> seen = new HashSet<>();
        for (int i = statements.size() - 1; i >= 0; i--) {
            String helper = statements.get(i).methodName();
            boolean needsHeading = i < statements.size() - 1 && !helper.contains("lambda");
            for (FailedStatement.Value each : statements.get(i).values()) {
                String shown = shown(each, shorter, compared);
                String expression = expression(each);
                if (!shown.isEmpty() && seen.add(List.of(expression, shown))) {
                    if (needsHeading) {
                        rows.addLine("in " + helper + ":");
                        needsHeading = false;
                    }
                    rows.add(expression, shown);
                }
            }
        }
        return rows.toString();
    }

    private String expression(FailedStatement.Value each) {
        String masked = text.secrets().mask(each.expression(), false);
        return masked.length() <= LONGEST_EXPRESSION
                ? masked
                : "..." + masked.substring(masked.length() - LONGEST_EXPRESSION);
    }

    /** Empty for one that says nothing, or nothing new. */
    private String shown(FailedStatement.Value each, ValueText shorter, Set<Object> compared) {
        Object value = each.value();
        if (value != null && (!InertCopy.saysSomething(value) || Exchanges.includes(value))) {
            return "";
        }
        Object copy = value instanceof byte[] bytes
                ? new InertCopy.Word("(" + Names.counted(bytes.length, "byte") + ")")
                : new InertCopy(MOST_OBJECTS).of(value instanceof char[] chars ? new String(chars) : value);
        boolean isText = value instanceof CharSequence || value instanceof char[] || value instanceof String[];
        boolean isSecret =
                text.secrets().isNameOfASecret(each.name()) || (isText && hasSecret(each.expression(), text.secrets()));
        String shown = InertCopy.HIDDEN.equals(copy) ? "" : shorter.renderItem(each.name(), isSecret, copy);
        boolean isRepeat = shown.length() > LONGEST_REPEAT
                && ((value != null && compared.contains(value)) || message.contains(shown));
        return isRepeat || IDENTITY.matcher(shown).matches() ? "" : shown;
    }
}
