package dev.galilean.details;

import dev.galilean.details.difference.ComparedPair;
import dev.galilean.details.values.Exchanges;
import dev.galilean.details.values.FactSink;
import dev.galilean.details.values.ValueText;
import dev.galilean.internal.agent.FailedStatement;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.text.PlainText;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.MultipleFailuresError;

/** What the statement of a failure adds to its details: its values, their difference and its HTTP exchange. */
final class StatementFacts {
    private StatementFacts() {}

    static void add(Throwable thrown, DetailsSettings settings, Facts facts) {
        // A group's own statement has only what it hands to its parts.
        List<FailedStatement> statements = settings.showsValues() && !(thrown instanceof MultipleFailuresError)
                ? FailedStatement.of(thrown)
                : List.of();
        try {
            add(thrown, statements, settings.text(), facts);
        } catch (RuntimeException | LinkageError | StackOverflowError fault) {
            facts.addLazily("values", () -> {
                throw fault;
            });
        }
    }

    private static void add(Throwable thrown, List<FailedStatement> statements, ValueText text, Facts facts) {
        List<FailedStatement.Value> seen =
                statements.isEmpty() ? List.of() : statements.get(0).compared();
        Optional<ComparedPair> pair = ComparedPair.of(
                thrown,
                seen.stream()
                        .<@Nullable Object>map(FailedStatement.Value::value)
                        .toList());
        Set<Object> compared = Members.identitySet();
        pair.ifPresent(both -> Collections.addAll(compared, both.expected(), both.actual()));
        boolean isSecret = Stream.concat(seen.stream(), statements.stream().flatMap(each -> each.values().stream()))
                .anyMatch(each -> each.value() instanceof CharSequence
                        && compared.contains(each.value())
                        && StatementValues.hasSecret(each.expression(), text.secrets()));
        String message = Objects.toString(Throwables.message(thrown), "");
        String difference = pair.filter(both -> !isSecret && !isMaskedIn(message, both, text))
                .map(both -> both.difference(text.secrets(), message))
                .orElse("");
        String values = new StatementValues(statements, text, PlainText.start(message, Findings.MOST_SEARCHED))
                .render(difference.isEmpty() ? Set.of() : compared);
        if (!values.isEmpty()) {
            facts.addRendered("values", values);
        }
        if (!difference.isEmpty()) {
            facts.addRendered("difference", text.secrets().maskValues(difference));
        }
        Exchanges.describe(
                statements.stream().flatMap(each -> each.objects().stream()).toList(), new FactSink(facts::addLazily));
    }

    /** The key of two secrets may stand in the words around them. */
    private static boolean isMaskedIn(String message, ComparedPair pair, ValueText text) {
        return message.length() < Findings.MOST_SEARCHED
                && pair.actual() instanceof String actual
                && message.contains(actual)
                && text.secrets().mask(actual, false).equals(actual)
                && !text.secrets().mask(message, false).contains(actual);
    }
}
