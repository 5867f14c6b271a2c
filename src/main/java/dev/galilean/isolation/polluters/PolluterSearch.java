package dev.galilean.isolation.polluters;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.session.Messages;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.isolation.polluters.NoProof.Kind;
import dev.galilean.isolation.watch.Leftovers;
import dev.galilean.isolation.watch.Suspects;
import dev.galilean.isolation.watch.TestNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out {@code find}, which puts each failed test on trial, and {@code hunt}, which then looks for more failures in other orders. */
final class PolluterSearch {
    private final FirstRun first;
    private final TimedJvms jvms;
    private final Messages messages;
    private final SearchReport report = new SearchReport();
    private final Set<TestNode> tried = new HashSet<>();
    // They may yet pass in another order.
    private final Map<TestNode, Trial> failingAlone = new HashMap<>();

    PolluterSearch(FirstRun first, TimedJvms jvms, Messages messages) {
        this.first = first;
        this.jvms = jvms;
        this.messages = messages;
    }

    void find() {
        tryFailures(false);
        tryFailures(true);
        messages.print(tried.isEmpty() ? Suspects.NO_FAILURE : report.render(List.of(), jvms.jvms.started()));
    }

    /** Takes the tests that leave state behind, and what there is to say if they could not be seen. */
    void hunt(List<Leftovers.Leftover> leftovers, List<String> limits) {
        tryFailures(false);
        HuntOrders orders = new HuntOrders(first.tests);
        List<Job.Order> all = Stream.concat(Stream.of(orders.reverse()), orders.after(leftovers).stream())
                .distinct()
                .toList();
        List<String> lines = new ArrayList<>(List.of("Tried: the suite in reverse, and "
                + Names.counted(leftovers.size(), "test") + " with state left behind before the other classes"));
        lines.addAll(limits);
        for (int i = 0; i < all.size(); i++) {
            try {
                jvms.requireTime();
                messages.printNow("Galilean is trying order " + (i + 1) + " of " + all.size());
                List<String> answers = jvms.run(all.get(i));
                if (answers.size() % 2 == 0) {
                    lines.add("Order " + (i + 1) + " did not run to its end (" + jvms.jvms.lastWords() + ")");
                }
                tryChangedResults(answers, orders);
            } catch (NoProof none) {
                lines.add("Of the " + all.size() + " orders for that, " + (all.size() - i) + " "
                        + (all.size() - i == 1 ? none.kind.one : none.kind.many));
                break;
            }
        }
        // They may be hundreds, and must not use up the time for the orders.
        tryFailures(true);
        messages.print(report.render(lines, jvms.jvms.started()));
        if (!report.proofs().isEmpty()) {
            messages.failAtEnd(new AssertionError("The hunt has proved that " + report.headline(true) + "."));
        }
    }

    private void tryFailures(boolean expected) {
        List<FirstRun.Finished> failed = first.byId.values().stream()
                .filter(each -> each.hasFailed() && each.isExpected() == expected)
                .toList();
        for (int i = 0; i < failed.size(); i++) {
            FirstRun.Finished each = failed.get(i);
            putOnTrial(
                    new Victim(each.node(), each.way(), first.before(each), List.of(), each.suspects()),
                    null,
                    " (" + (i + 1) + " of " + failed.size() + ")");
        }
    }

    /** Only a test's first result in an order counts, since it need not stand being run twice. */
    private void tryChangedResults(List<String> answers, HuntOrders orders) {
        Set<TestNode> ran = new LinkedHashSet<>();
        for (int i = 0; i + 1 < answers.size(); i += 2) {
            FirstRun.Finished earlier = first.byId.get(answers.get(i));
            if (earlier == null) {
                continue;
            }
            TestNode node = earlier.node();
            String way = answers.get(i + 1);
            boolean isFirst = !ran.remove(node);
            UnaryOperator<List<TestNode>> others = tests -> tests.stream()
                    .filter(each -> !node.isOrHolds(each)
                            && !(orders.hasDeclaredOrder(node)
                                    && Reruns.classOf(each.id()).equals(Reruns.classOf(node.id()))))
                    .toList();
            if (isFirst
                    && earlier.way().equals(Reruns.PASSED)
                    && !List.of(Reruns.PASSED, Reruns.NOT_RUN).contains(way)
                    && !tried.contains(node)) {
                putOnTrial(
                        new Victim(node, way, others.apply(List.copyOf(ran)), orders.declaredBefore(node), List.of()),
                        others.apply(first.before(earlier)),
                        "");
            } else if (isFirst && way.equals(Reruns.PASSED) && failingAlone.containsKey(node)) {
                try {
                    failingAlone
                            .remove(node)
                            .needed(others.apply(List.copyOf(ran)), report.proofs())
                            .ifPresent(proof -> report.add(node, proof));
                } catch (NoProof none) {
                    report.add(node, none);
                }
            }
            if (node.isTest()) {
                ran.add(node);
            }
        }
    }

    /** Takes the tests after which it has passed; null if it has not. */
    private void putOnTrial(Victim victim, @Nullable List<TestNode> passedAfter, String progress) {
        tried.add(victim.node());
        try {
            jvms.requireTime();
            messages.printNow(
                    "Galilean is running " + PlainText.line(victim.node().name()) + " again" + progress);
            Trial trial = Trial.of(victim, jvms);
            if (!trial.passesAlone() && passedAfter == null) {
                failingAlone.put(victim.node(), trial);
                throw new NoProof(Kind.FAILS_ALONE);
            }
            report.add(
                    victim.node(),
                    trial.passesAlone()
                            ? trial.polluters(report.proofs())
                            : trial.needed(requireNonNull(passedAfter), report.proofs())
                                    .orElseThrow(() -> new NoProof(Kind.FAILS_IN_NEW_JVMS)));
        } catch (NoProof none) {
            report.add(
                    victim.node(), none.kind == Kind.NOT_RUN ? new NoProof(Kind.NOT_RUN, jvms.jvms.lastWords()) : none);
        }
    }
}
