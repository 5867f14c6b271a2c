package dev.galilean.isolation.polluters;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Messages;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.isolation.polluters.Suspects.Suspect;
import dev.galilean.isolation.polluters.Trial.NoPolluter;
import dev.galilean.isolation.polluters.Trial.Other;
import dev.galilean.isolation.polluters.Trial.Proof;
import dev.galilean.isolation.polluters.Trial.Victim;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries out {@code galilean.isolation.polluters=find}: it notes what has run, and puts each failed test on trial afterwards. */
final class PolluterSearch {
    private static final Duration LEAST_TIME = Duration.ofMinutes(10);
    private static final int MOST_NAMED = 5;

    private final NewJvms jvms;
    private final Messages messages;
    private final LongSupplier nanoTime;
    private final long start;
    // A rerun of a test counts where it first ran.
    private final Set<String> finished = new HashSet<>();
    private final List<TestNode> tests = new ArrayList<>();
    private final List<Supplier<Victim>> victims = new ArrayList<>();
    private Duration ofRun = Duration.ZERO;

    PolluterSearch(NewJvms jvms, Messages messages, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        this.start = nanoTime.getAsLong();
        this.jvms = jvms;
        this.messages = messages;
    }

    void finished(TestNode node, boolean isTest, @Nullable Throwable failure, List<Suspect> suspects) {
        if (finished.add(node.id())) {
            jvms.add(node.loader());
            int count = tests.size();
            if (failure != null) {
                String way = Rerun.wayOf(failure, node.testClass());
                boolean isExpected = failure instanceof Throwables.KnownFailure;
                victims.add(() -> new Victim(node, way, isExpected, tests.subList(0, count), suspects));
            }
            if (isTest || failure != null) {
                tests.add(node);
            }
        }
    }

    void search() {
        ofRun = Duration.ofNanos(nanoTime.getAsLong() - start);
        Map<Proof, List<String>> broken = new LinkedHashMap<>();
        Map<Other, List<String>> others = new EnumMap<>(Other.class);
        List<Victim> all = victims.stream()
                .map(Supplier::get)
                .sorted(Comparator.comparing(Victim::isExpected))
                .toList();
        for (int i = 0; i < all.size(); i++) {
            Victim victim = all.get(i);
            try {
                requireTime();
                messages.printNow("Galilean is running "
                        + PlainText.line(victim.node().name()) + " again (" + (i + 1) + " of " + all.size() + ")");
                Proof proof = new Trial(victim, this::run)
                        .find(broken.keySet().stream().map(Proof::tests).toList());
                Proof same = broken.keySet().stream()
                        .filter(each -> each.tests().equals(proof.tests())
                                && each.change().equals(proof.change()))
                        .findFirst()
                        .orElse(proof);
                broken.computeIfAbsent(same, unused -> new ArrayList<>())
                        .add(victim.node().name());
            } catch (NoPolluter none) {
                String why =
                        none.what == Other.NOT_RUN && !jvms.lastWords().isEmpty() ? " (" + jvms.lastWords() + ")" : "";
                others.computeIfAbsent(none.what, unused -> new ArrayList<>())
                        .add(victim.node().name() + why);
            }
        }
        messages.print(all.isEmpty() ? Suspects.NO_FAILURE : report(broken, others));
    }

    private List<String> run(List<Rerun.Round> rounds) throws NoPolluter {
        Duration left = requireTime();
        if (jvms.started() % 5 == 4) {
            messages.printNow("Galilean has started " + jvms.started() + " JVMs, and goes on for " + left.toMinutes()
                    + " minutes at most");
        }
        try {
            List<String> results = jvms.run(
                    rounds,
                    Collections.min(
                            List.of(left, ofRun.multipliedBy(2L + rounds.size()).plusSeconds(30))));
            requireTime();
            return results;
        } catch (IOException | LinkageError e) {
            messages.failAtEnd(new MisuseException(
                    "Setting " + Settings.POLLUTERS + "=find",
                    "no new JVM can be started: " + Headline.of(e),
                    "Remove the cause, or use the value report."));
            throw new NoPolluter(Other.NOT_RUN);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NoPolluter(Other.NO_TIME);
        }
    }

    /** Returns what is left. */
    private Duration requireTime() throws NoPolluter {
        Duration left = Collections.max(List.of(LEAST_TIME, ofRun.multipliedBy(10)))
                .plus(ofRun)
                .minusNanos(nanoTime.getAsLong() - start);
        if (left.isNegative()) {
            throw new NoPolluter(Other.NO_TIME);
        }
        return left;
    }

    private String report(Map<Proof, List<String>> broken, Map<Other, List<String>> others) {
        long polluters = broken.keySet().stream()
                .flatMap(proof -> proof.tests().stream())
                .distinct()
                .count();
        int hurt = broken.values().stream().mapToInt(List::size).sum();
        String found = Names.counted(polluters, "test")
                + (polluters == 1 ? " breaks " : " break ")
                + Names.counted(hurt, "later test");
        List<String> lines =
                new ArrayList<>(List.of("Galilean: " + (hurt == 0 ? "no test was shown to break a later one" : found)));
        broken.forEach((proof, names) -> {
            lines.add("  " + proof.names() + " breaks " + names.get(0)
                    + (names.size() > 1 ? ", and " + (names.size() - 1) + " more" : ""));
            lines.addAll(proof.change().isEmpty() ? List.of() : List.of("      " + proof.change()));
        });
        others.forEach((what, names) -> {
            lines.add("  " + names.size() + (broken.isEmpty() ? "" : " other")
                    + (names.size() == 1 ? " test " + what.one : " tests " + what.many));
            names.stream()
                    .limit(what == Other.FAILS_ALONE ? 0 : MOST_NAMED)
                    .forEach(name -> lines.add("      " + name));
        });
        lines.add("  This took " + Names.counted(jvms.started(), "new JVM"));
        return lines.stream().map(PlainText::line).collect(joining(System.lineSeparator()));
    }
}
